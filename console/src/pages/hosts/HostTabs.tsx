// The tabs of a host's page. Only the open tab's list is fetched, so each may still be missing.

import { Text } from "@mantine/core";
import { CircleCheck, Package, Ticket } from "lucide-react";

import type { HostDetailQuery } from "../../api/generated";
import { ActionMenu } from "../../ui/actions";
import { useAddress } from "../../ui/address";
import { SearchFilter } from "../../ui/filters";
import { Card } from "../../ui/layout";
import { List } from "../../ui/List";
import { Empty, Loading, NoMatch } from "../../ui/states";
import { Named } from "../../ui/text";
import { versionText } from "../../ui/words";
import { Revoke } from "./HostDialogs";
import { POOL_COLUMNS } from "./poolColumns";

export type Host = Extract<HostDetailQuery["node"], { __typename: "Consumer" }>;

export const NoProfile = () => (
  <Empty title="This host has not reported its packages" icon={Package}>
    subscription-manager sends them after each run of dnf. Until then, nobody knows what it needs.
  </Empty>
);

export function Upgrades({ host }: { host: Host }) {
  if (!host.upgrades) return <Loading />;
  const none = <Empty title="It has the newest of all that it is served" icon={CircleCheck} />;
  return (
    <Card flush>
      <List
        label="Upgrades"
        rows={host.upgrades}
        empty={host.profiledAt ? none : <NoProfile />}
        columns={[
          { title: "Package", cell: ({ installed }) => <Named>{installed.name}</Named> },
          {
            title: "Upgrade",
            cell: ({ installed, available }) => (
              <Named>
                {versionText(installed.version)} →{" "}
                <Text span c="var(--good)" fw={600}>
                  {versionText(available.version)}
                </Text>
              </Named>
            ),
          },
          { title: "Architecture", isMinor: true, cell: ({ installed }) => installed.arch },
        ]}
      />
    </Card>
  );
}

export function Packages({ host }: { host: Host }) {
  if (!host.packages) return <Loading />;
  return (
    <Card flush>
      <List
        label="Packages"
        rows={host.packages}
        empty={<NoProfile />}
        columns={[
          { title: "Package", cell: ({ name }) => <Named>{name}</Named> },
          { title: "Version", cell: ({ version }) => <Named>{versionText(version)}</Named> },
          { title: "Architecture", isMinor: true, cell: ({ arch }) => arch },
        ]}
      />
    </Card>
  );
}

export function Entitlements({ host }: { host: Host }) {
  if (!host.held) return <Loading />;
  return (
    <Card flush>
      <List
        label="Entitlements"
        rows={host.held}
        empty={<Empty title="It holds no units" icon={Ticket} />}
        columns={[
          ...POOL_COLUMNS,
          {
            cell: (entitlement) => (
              <ActionMenu
                of={entitlement.pool.product.name}
                items={[
                  {
                    label: "Revoke",
                    dialog: <Revoke host={host} entitlement={entitlement} />,
                    isDestructive: true,
                  },
                ]}
              />
            ),
          },
        ]}
      />
    </Card>
  );
}

export function HostFacts({ host }: { host: Host }) {
  const search = useAddress().get("search")?.toLowerCase() ?? "";
  if (!host.facts) return <Loading />;
  if (host.facts.length === 0)
    return (
      <Card>
        <Empty title="It has reported no facts">They come from subscription-manager.</Empty>
      </Card>
    );
  // The API gives a host's facts all at once.
  const nodes = host.facts.filter(({ name, value }) =>
    `${name} ${value}`.toLowerCase().includes(search),
  );
  return (
    <Card flush tools={<SearchFilter label="Search facts" />}>
      <List
        label="Facts"
        rows={{ nodes }}
        empty={<NoMatch />}
        columns={[
          { title: "Fact", width: "40%", cell: ({ name }) => <Named>{name}</Named> },
          { title: "Value", cell: ({ value }) => <Named>{value}</Named> },
        ]}
      />
    </Card>
  );
}
