import type { ComponentProps } from "react";

import { LinkTabs } from "../../ui/layout";
import { Page } from "../../ui/Page";
import { useMayWrite } from "../../ui/viewer";

const TABS = [
  { name: "Tree", to: "/owners" },
  { name: "Tokens", to: "/owners/tokens" },
];

type OwnersPageProps = Omit<ComponentProps<typeof Page>, "title"> & { tab: string };

/** A reader manages no tokens, and so gets no tabs. */
export function OwnersPage({ tab, children, ...page }: OwnersPageProps) {
  const mayWrite = useMayWrite();
  return (
    <Page
      title="Owners"
      subtitle="Who holds subscriptions and content, and who may act for them."
      {...page}
    >
      {mayWrite ? (
        <LinkTabs tabs={TABS} current={tab}>
          {children}
        </LinkTabs>
      ) : (
        children
      )}
    </Page>
  );
}
