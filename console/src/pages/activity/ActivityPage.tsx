// What the lists of jobs, events and schedules have in common.

import { Group, ThemeIcon } from "@mantine/core";
import type { LucideIcon } from "lucide-react";
import type { PropsWithChildren, ReactNode } from "react";

import type { OwnerNameFragment } from "../../api/generated";
import type { Read } from "../../api/read";
import { useAddress, usePageVariables } from "../../ui/address";
import { ChoiceFilter } from "../../ui/filters";
import { Card, LinkTabs } from "../../ui/layout";
import { type Column, type Connection, List } from "../../ui/List";
import { Page } from "../../ui/Page";
import { Loaded } from "../../ui/states";
import { Named } from "../../ui/text";
import { useOwner, useViewer } from "../../ui/viewer";

/** A subscription brings only the chosen owner's changes, so lists with other owners poll. */
export const POLL_MS = 10_000;

const TABS = {
  Jobs: "/activity",
  "Audit trail": "/activity/events",
  Schedules: "/activity/schedules",
};

interface ActivityPageProps<Data, Row> {
  tab: keyof typeof TABS;
  read: Read<Data>;
  rowsOf: (data: Data) => Connection<Row> | undefined;
  columns: Column<Row>[];
  filters: ReactNode;
  empty: ReactNode;
  actions?: ReactNode;
}

export function ActivityPage<Data, Row extends object>(props: ActivityPageProps<Data, Row>) {
  const { tab, read, rowsOf, columns, filters, empty, actions } = props;
  const parameters = { scope: useAddress().get("scope") };
  const tabs = Object.entries(TABS).map(([name, to]) => ({ name, to, parameters }));
  return (
    <Page
      title="Activity"
      subtitle="What runs, what changed, and what comes next."
      read={read}
      actions={actions}
    >
      <LinkTabs tabs={tabs} current={tab}>
        <Loaded read={read}>
          {(data) => (
            <Card flush tools={filters}>
              <List
                label={tab}
                rows={rowsOf(data) ?? { nodes: [] }}
                columns={columns}
                empty={empty}
              />
            </Card>
          )}
        </Loaded>
      </LinkTabs>
    </Page>
  );
}

/** The variables of every list's query: the owner, the scope and the page. */
export function useListVariables() {
  return {
    key: useOwner().key,
    everywhere: useAddress().get("scope") === "all",
    ...usePageVariables(),
  };
}

export function ScopeFilter({ here = "This owner" }: { here?: string }) {
  const all = useViewer().homeKey ? "All your owners" : "The whole server";
  return <ChoiceFilter name="scope" label="Scope" choices={{ "": here, all }} />;
}

export const ownerName = (owner: OwnerNameFragment | null) => owner?.displayName ?? "The server";

interface IconCellProps extends PropsWithChildren {
  icon: LucideIcon;
  color?: string;
  detail: ReactNode;
}

/** The first cell of a row: an icon, a name and a detail. */
export function IconCell({ icon: Icon, color = "gray", detail, children }: IconCellProps) {
  return (
    <Group gap="sm" wrap="nowrap">
      <ThemeIcon variant="light" color={color} size={32} radius="xl" visibleFrom="xs">
        <Icon size={16} />
      </ThemeIcon>
      <Named detail={detail}>{children}</Named>
    </Group>
  );
}
