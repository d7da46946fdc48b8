import { Plus } from "lucide-react";
import type { ComponentProps } from "react";

import { Action } from "../../ui/actions";
import { LinkTabs } from "../../ui/layout";
import { Page } from "../../ui/Page";
import { CreateKey } from "./keys/KeyDialogs";

const TABS = [
  { name: "Hosts", to: "/hosts" },
  { name: "Activation keys", to: "/hosts/keys" },
];

type HostsFrameProps = Pick<ComponentProps<typeof Page>, "read" | "children"> & {
  tab: string;
  subtitle: string;
};

/** What the list of hosts and the list of keys have in common. */
export function HostsFrame({ tab, subtitle, read, children }: HostsFrameProps) {
  return (
    <Page
      title="Hosts"
      subtitle={subtitle}
      read={read}
      actions={<Action label="Create a key" icon={Plus} dialog={<CreateKey />} isPrimary />}
    >
      <LinkTabs tabs={TABS} current={tab}>
        {children}
      </LinkTabs>
    </Page>
  );
}
