// What the three lists have in common.

import { Group, ThemeIcon } from "@mantine/core";
import type { LucideIcon } from "lucide-react";
import type { ComponentProps, PropsWithChildren, ReactNode } from "react";

import type { OwnerNameFragment } from "../../api/generated";
import { useAddress, usePageVariables } from "../../ui/address";
import { ChoiceFilter } from "../../ui/filters";
import { LinkTabs } from "../../ui/layout";
import { Page } from "../../ui/Page";
import { Named } from "../../ui/text";
import { useOwner, useViewer } from "../../ui/viewer";

/** The chosen owner's changes are pushed. Those of other owners have to be asked for. */
export const POLL_MS = 10_000;

const TABS = {
  Jobs: "/activity",
  "Audit trail": "/activity/events",
  Schedules: "/activity/schedules",
};

type ActivityPageProps = Pick<ComponentProps<typeof Page>, "actions" | "read" | "children">;

export function ActivityPage({
  tab,
  children,
  ...rest
}: ActivityPageProps & { tab: keyof typeof TABS }) {
  const parameters = { scope: useAddress().get("scope") };
  const tabs = Object.entries(TABS).map(([name, to]) => ({ name, to, parameters }));
  return (
    <Page title="Activity" subtitle="What runs, what changed, and what comes next." {...rest}>
      <LinkTabs tabs={tabs} current={tab}>
        {children}
      </LinkTabs>
    </Page>
  );
}

/** Whose list it is, and which page of it. */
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

interface SubjectProps extends PropsWithChildren {
  icon: LucideIcon;
  color?: string;
  detail: ReactNode;
}

/** The first cell of a row. */
export function Subject({ icon: Icon, color = "gray", detail, children }: SubjectProps) {
  return (
    <Group gap="sm" wrap="nowrap">
      <ThemeIcon variant="light" color={color} size={32} radius="xl" visibleFrom="xs">
        <Icon size={16} />
      </ThemeIcon>
      <Named detail={detail}>{children}</Named>
    </Group>
  );
}
