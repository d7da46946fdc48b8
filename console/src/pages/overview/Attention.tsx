import { Divider, Group, Stack, Text, ThemeIcon } from "@mantine/core";
import {
  CalendarClock,
  Check,
  ChevronRight,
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
import type { UrlParameters } from "../../ui/address";
import { Card } from "../../ui/layout";
import { AppLink, When } from "../../ui/text";
import { counted, day, number, sentence } from "../../ui/words";
import { SILENT_DAYS } from "../hosts/silence";

export const ENDING_DAYS = 60;
/** Jobs are kept for ever by default, and an old failure must not need attention for ever. */
export const FAILED_DAYS = 7;

interface Place {
  to: string;
  parameters?: UrlParameters;
}

interface Cause extends Place {
  id: string;
  name: string;
  ownerName?: string;
  problem?: string;
  note: ReactNode;
}

/** One kind of problem. It shows its first few causes, and links to the list of them all. */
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
  ownerName: owner.displayName,
  to: `/subscriptions/${id}`,
  note,
});

const hostCause = ({ id, name, owner }: OverviewHostFragment, note: ReactNode) => ({
  id,
  name,
  ownerName: owner.displayName,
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
      title: `${counted(failed.totalCount, "job")} failed in the last ${FAILED_DAYS} days`,
      allClear: `No job failed in the last ${FAILED_DAYS} days`,
      icon: CircleX,
      colour: "red",
      to: "/activity",
      parameters: { state: "FAILED" },
      causes: failed.nodes.map(({ id, kind, repository, owner, errors, finishedAt }) => ({
        id,
        name: sentence(kind) + (repository ? `: ${repository.name}` : ""),
        ownerName: owner?.displayName,
        problem: errors[0]?.message,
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
                <ThemeIcon variant="light" color="green" size={20} radius="xl" mx={4}>
                  <Check size={12} strokeWidth={3} />
                </ThemeIcon>
                <Text c="dimmed">{allClear}</Text>
              </Group>
            ))}
          </Stack>
        )}
      </Stack>
    </Card>
  );
}

function OpenConcern({ count, title, icon: Icon, colour, to, parameters, causes }: Concern) {
  return (
    <Group gap="sm" align="start" wrap="nowrap" role="group" aria-label={title}>
      <ThemeIcon variant="light" color={colour} size={28}>
        <Icon size={16} />
      </ThemeIcon>
      <Stack gap={4} flex={1} miw={0}>
        <AppLink to={to} parameters={parameters} fw={600} py={3} c="inherit" w="fit-content">
          {title} <ChevronRight size={14} style={{ verticalAlign: -2 }} />
        </AppLink>
        {causes.map((cause) => (
          <CauseLine key={cause.id} {...cause} />
        ))}
        {count > causes.length && (
          <AppLink to={to} parameters={parameters} size="xs" c="dimmed" py={3} w="fit-content">
            and {number(count - causes.length)} more
          </AppLink>
        )}
      </Stack>
    </Group>
  );
}

function CauseLine({ name, ownerName, problem, note, to, parameters }: Cause) {
  return (
    <div>
      <Group gap="xs" align="baseline" wrap="nowrap">
        <AppLink to={to} parameters={parameters} truncate>
          <span title={name}>{name}</span>
        </AppLink>
        <Text size="xs" c="dimmed" truncate flex="none" maw="30%" visibleFrom="xs">
          {ownerName}
        </Text>
        <Text size="xs" c="dimmed" flex="none" ml="auto" pl="xs">
          {note}
        </Text>
      </Group>
      {problem && (
        <Text size="xs" c="dimmed" truncate title={problem}>
          {problem}
        </Text>
      )}
    </div>
  );
}
