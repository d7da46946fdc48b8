import { Box, Divider, Group, Stack, Text, ThemeIcon } from "@mantine/core";
import {
  CalendarClock,
  Check,
  CircleX,
  type LucideIcon,
  ShieldAlert,
  TriangleAlert,
  WifiOff,
} from "lucide-react";
import { Fragment, type ReactNode } from "react";

import type {
  OverviewHostFragment,
  OverviewOwnerFragment,
  OverviewPoolsFragment,
} from "../../api/generated";
import type { Parameters } from "../../ui/address";
import { Card } from "../../ui/layout";
import { AppLink, Named, When } from "../../ui/text";
import { counted, day, sentence } from "../../ui/words";
import { SILENT_DAYS } from "../hosts/silence";

export const ENDING_DAYS = 60;

interface Place {
  to: string;
  parameters?: Parameters;
}

interface Cause extends Place {
  id: string;
  name: string;
  detail?: string;
  note: ReactNode;
}

/** One kind of trouble. It leads to the list of all its causes, and shows the first few. */
interface Concern extends Place {
  count: number;
  title: string;
  allClear: string;
  icon: LucideIcon;
  colour: string;
  causes: Cause[];
}

const poolCause = ({ id, product, owner }: OverviewPoolsFragment["nodes"][0], note: string) => ({
  id,
  name: product.name,
  detail: owner.displayName,
  to: `/subscriptions/${id}`,
  note,
});

const hostCause = ({ id, name, owner }: OverviewHostFragment, note: ReactNode) => ({
  id,
  name,
  detail: owner.displayName,
  to: `/hosts/${id}`,
  note,
});

function concernsOf({ short, unfixed, failed, ending, silent }: OverviewOwnerFragment): Concern[] {
  return [
    {
      count: short.totalCount,
      title: `${counted(short.totalCount, "pool is", "pools are")} short of units`,
      allClear: "No pool is short of units",
      icon: TriangleAlert,
      colour: "red",
      to: "/subscriptions",
      parameters: { short: "yes" },
      causes: short.nodes.map((pool) =>
        poolCause(pool, `${counted(pool.shortfall, "unit")} short`),
      ),
    },
    {
      count: unfixed.totalCount,
      title: `${counted(unfixed.totalCount, "host lacks", "hosts lack")} security fixes`,
      allClear: "No host is known to lack a security fix",
      icon: ShieldAlert,
      colour: "red",
      to: "/hosts",
      parameters: { needs: "security" },
      causes: unfixed.nodes.map((host) =>
        hostCause(host, counted(host.errata.totalCount, "fix", "fixes")),
      ),
    },
    {
      count: failed.totalCount,
      title: `${counted(failed.totalCount, "job")} failed`,
      allClear: "No job has failed",
      icon: CircleX,
      colour: "red",
      to: "/activity",
      parameters: { state: "FAILED" },
      causes: failed.nodes.map(({ id, kind, repository, owner, errors, finishedAt }) => ({
        id,
        name: sentence(kind) + (repository ? `: ${repository.name}` : ""),
        detail: errors[0]?.message,
        to: repository ? `/repositories/${repository.id}` : "/activity",
        parameters: { owner: owner?.key, state: repository ? null : "FAILED" },
        note: <When time={finishedAt} />,
      })),
    },
    {
      count: ending.totalCount,
      title: `${counted(ending.totalCount, "pool ends", "pools end")} within ${ENDING_DAYS} days`,
      allClear: `No pool ends within ${ENDING_DAYS} days`,
      icon: CalendarClock,
      colour: "orange",
      to: "/subscriptions",
      parameters: { ending: ENDING_DAYS },
      causes: ending.nodes.map((pool) => poolCause(pool, day(pool.endDate))),
    },
    {
      count: silent.totalCount,
      title: `${counted(silent.totalCount, "host has", "hosts have")} gone silent`,
      allClear: `No host has been silent for over ${SILENT_DAYS} days`,
      icon: WifiOff,
      colour: "orange",
      to: "/hosts",
      parameters: { silent: "yes" },
      causes: silent.nodes.map((host) => hostCause(host, <When time={host.lastCheckIn} />)),
    },
  ];
}

export function Attention({ owner }: { owner: OverviewOwnerFragment }) {
  const concerns = concernsOf(owner);
  const open = concerns.filter(({ count }) => count > 0);
  const clear = concerns.filter(({ count }) => count === 0);
  return (
    <Card title={open.length ? "Needs attention" : "Nothing needs attention"}>
      <Stack>
        {open.map((concern, index) => (
          <Fragment key={concern.allClear}>
            <OpenConcern {...concern} />
            {index < concerns.length - 1 && <Divider color="var(--line)" />}
          </Fragment>
        ))}
        {clear.length > 0 && (
          <Stack gap="xs">
            {clear.map(({ allClear }) => (
              <Group key={allClear} gap="sm" wrap="nowrap">
                <Box component={Check} size={16} w={28} flex="none" c="var(--good)" />
                <Text c="dimmed">{allClear}</Text>
              </Group>
            ))}
          </Stack>
        )}
      </Stack>
    </Card>
  );
}

function OpenConcern({ title, icon: Icon, colour, to, parameters, causes }: Concern) {
  return (
    <Group gap="sm" align="start" wrap="nowrap" role="group" aria-label={title}>
      <ThemeIcon variant="light" color={colour} size={28}>
        <Icon size={16} />
      </ThemeIcon>
      <Stack gap={6} flex={1} miw={0}>
        <AppLink to={to} parameters={parameters} fw={600} lh="28px" c="inherit" w="fit-content">
          {title}
          <span aria-hidden>&nbsp;›</span>
        </AppLink>
        {causes.map((cause) => (
          <Group key={cause.id} justify="space-between" align="baseline" wrap="nowrap">
            <Named
              detail={
                <Text inherit lineClamp={2}>
                  {cause.detail}
                </Text>
              }
            >
              <AppLink to={cause.to} parameters={cause.parameters}>
                {cause.name}
              </AppLink>
            </Named>
            <Text size="xs" c="dimmed" flex="none">
              {cause.note}
            </Text>
          </Group>
        ))}
      </Stack>
    </Group>
  );
}
