import { Ticket } from "lucide-react";
import { useLocation } from "wouter";

import { HostDetailDocument } from "../../api/generated";
import { useRead } from "../../api/read";
import { Action, ActionMenu } from "../../ui/actions";
import { useAddress, useHref, usePageVariables } from "../../ui/address";
import { Card, Facts, LinkTabs } from "../../ui/layout";
import { Page } from "../../ui/Page";
import { Loaded, NotFound } from "../../ui/states";
import { When } from "../../ui/text";
import { number } from "../../ui/words";
import { Advisories } from "./Advisories";
import { DeleteHost, EntitleHost } from "./HostDialogs";
import { HostMarks } from "./HostTable";
import { Entitlements, type Host, HostFacts, Packages, Upgrades } from "./HostTabs";

const TABS = {
  advisories: { name: "Advisories", Content: Advisories },
  upgrades: { name: "Upgrades", Content: Upgrades },
  packages: { name: "Packages", Content: Packages },
  entitlements: { name: "Entitlements", Content: Entitlements },
  facts: { name: "Facts", Content: HostFacts },
};
type Tab = keyof typeof TABS;
const TAB_KEYS = Object.keys(TABS) as Tab[];

export function HostPage({ id }: { id: string }) {
  const address = useAddress();
  const href = useHref();
  const [, navigate] = useLocation();
  const tab = address.oneOf("tab", TAB_KEYS) ?? "advisories";
  const type = address.get("type");
  const read = useRead(HostDetailDocument, {
    id,
    ...(Object.fromEntries(TAB_KEYS.map((one) => [one, one === tab])) as Record<Tab, boolean>),
    filter: type ? { types: [type] } : null,
    ...usePageVariables(),
  });
  const { Content } = TABS[tab];
  return (
    <Loaded read={read}>
      {({ node: host }) => {
        if (host?.__typename !== "Consumer") return <NotFound what="host" />;
        const deletion = <DeleteHost host={host} onDeleted={() => navigate(href("/hosts"))} />;
        return (
          <Page
            title={host.name}
            marks={<HostMarks host={host} />}
            subtitle={host.owner.displayName}
            up={{ name: "Hosts", to: "/hosts" }}
            read={read}
            actions={
              <>
                <Action label="Entitle" icon={Ticket} dialog={<EntitleHost host={host} />} />
                <ActionMenu
                  of={host.name}
                  isLarge
                  items={[{ label: "Delete", dialog: deletion, isDestructive: true }]}
                />
              </>
            }
          >
            <Summary host={host} />
            <LinkTabs
              current={tabName(host, tab)}
              tabs={TAB_KEYS.map((one) => ({
                name: tabName(host, one),
                to: `/hosts/${id}`,
                parameters: { tab: one },
              }))}
            >
              <Content host={host} />
            </LinkTabs>
          </Page>
        );
      }}
    </Loaded>
  );
}

function tabName(host: Host, tab: Tab) {
  const count = {
    advisories: host.needed,
    upgrades: host.upgradable,
    packages: host.installed,
    entitlements: host.entitlements,
    facts: null,
  }[tab]?.totalCount;
  return count ? `${TABS[tab].name} (${number(count)})` : TABS[tab].name;
}

function Summary({ host }: { host: Host }) {
  return (
    <Card>
      <Facts
        facts={{
          "Last check-in": <When time={host.lastCheckIn} />,
          "Packages reported": <When time={host.profiledAt} />,
          Registered: <When time={host.createdAt} />,
          Environment: host.environment?.name,
          Release: host.release,
          "Installed products": host.installedProducts
            .map((product) => product.name ?? product.productId)
            .join(", "),
          UUID: host.uuid,
        }}
      />
    </Card>
  );
}
