import { Plus } from "lucide-react";
import type { ComponentProps } from "react";

import { useOwner } from "../../shell/viewer";
import { Action } from "../../ui/actions";
import { LinkTabs } from "../../ui/layout";
import { Page } from "../../ui/Page";
import { CreateKey } from "./keys/KeyDialogs";

const TABS = [
  { name: "Hosts", to: "/hosts" },
  { name: "Activation keys", to: "/hosts/keys" },
];

type HostsFrameProps = Pick<ComponentProps<typeof Page>, "read" | "children"> & { tab: string };

/** What the list of hosts and the list of keys have in common. */
export function HostsFrame({ tab, read, children }: HostsFrameProps) {
  const owner = useOwner();
  return (
    <Page
      title="Hosts"
      subtitle={`The systems of ${owner.displayName} and all below it, and what they lack.`}
      read={read}
      actions={<Action label="Create a key" icon={Plus} dialog={<CreateKey />} isPrimary />}
    >
      <LinkTabs tabs={TABS} current={tab}>
        {children}
      </LinkTabs>
    </Page>
  );
}
