import { Group, Paper, SimpleGrid, Stack, Text, ThemeIcon } from "@mantine/core";
import { Database, Network, Server, Ticket } from "lucide-react";
import { Link } from "wouter";

import type { OverviewOwnerFragment } from "../../api/generated";
import { useHref } from "../../ui/address";
import { useMayWrite } from "../../ui/viewer";
import { bytes, counted, number } from "../../ui/words";
import classes from "./Totals.module.css";

/** Tiles that count an owner's objects and link to their pages. At 0, a tile names a next step. */
export function Totals({ owner: { usage, children, unfixed } }: { owner: OverviewOwnerFragment }) {
  const href = useHref();
  const mayWrite = useMayWrite();
  const tiles = [
    {
      label: "Pools",
      Icon: Ticket,
      to: "/subscriptions",
      count: usage.pools,
      note: `${counted(usage.unitsGranted, "unit")} granted`,
      step: "Bring in subscriptions",
    },
    {
      label: "Repositories",
      Icon: Database,
      to: "/repositories",
      count: usage.repositories,
      note: `${bytes(usage.storedBytes)} stored`,
      step: "Mirror a repository",
    },
    {
      label: "Hosts",
      Icon: Server,
      to: "/hosts",
      count: usage.consumers,
      note: `${counted(unfixed.totalCount, "lacks", "lack")} security fixes`,
      step: "Register a host",
    },
    {
      label: "Sub-owners",
      Icon: Network,
      to: "/owners",
      count: usage.owners - 1,
      note: `${number(children.totalCount)} directly below`,
      step: "Create a sub-owner",
    },
  ];
  return (
    <SimpleGrid cols={{ base: 2, md: 4 }}>
      {tiles.map(({ label, Icon, to, count, note, step }) => (
        <Paper key={to} component={Link} href={href(to)} withBorder p="md" className={classes.tile}>
          <Group justify="space-between" align="start" wrap="nowrap" gap={0}>
            <Stack gap={0} miw={0}>
              <Text size="xs" c="dimmed" fw={600}>
                {label}
              </Text>
              <Text fz={26} fw={650} lh="36px">
                {number(count)}
              </Text>
            </Stack>
            <ThemeIcon variant="light" size={32}>
              <Icon size={18} />
            </ThemeIcon>
          </Group>
          {!count && mayWrite ? (
            <Text size="xs" fw={500} c="var(--mantine-color-anchor)">
              {step}
            </Text>
          ) : (
            <Text size="xs" c="dimmed">
              {count ? note : "None yet"}
            </Text>
          )}
        </Paper>
      ))}
    </SimpleGrid>
  );
}
