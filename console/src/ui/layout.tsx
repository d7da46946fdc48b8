// The boxes that pages are made of.

import { Box, Divider, Group, Paper, SimpleGrid, Tabs, Text, Title } from "@mantine/core";
import type { PropsWithChildren, ReactNode } from "react";
import { useLocation } from "wouter";

import { type UrlParameters, useHref } from "./address";

interface CardProps extends PropsWithChildren {
  title?: string;
  /** Beside the title: filters, buttons or a legend. */
  tools?: ReactNode;
  /** Leaves out the padding, so that a table reaches the card's edges. */
  flush?: boolean;
}

export function Card({ title, tools, flush, children }: CardProps) {
  return (
    <Paper component="section" aria-label={title} withBorder miw={0}>
      {(title || tools) && (
        <>
          <Group px="md" py="sm" gap="xs" mih={54}>
            {title && (
              <Title order={2} mr="auto" miw={0}>
                {title}
              </Title>
            )}
            {tools}
          </Group>
          <Divider color="var(--line)" />
        </>
      )}
      <Box p={flush ? 0 : "md"}>{children}</Box>
    </Paper>
  );
}

export function Stat({
  label,
  value,
  note,
  isBad,
}: {
  label: string;
  value: string;
  note?: ReactNode;
  isBad?: boolean;
}) {
  return (
    <Paper withBorder p="md" role="group" aria-label={label}>
      <Text size="xs" c="dimmed" fw={600}>
        {label}
      </Text>
      <Text
        fz={value.length > 10 ? "lg" : 26}
        fw={650}
        lh="36px"
        c={isBad ? "var(--bad)" : undefined}
      >
        {value}
      </Text>
      {note && (
        <Text size="xs" c="dimmed">
          {note}
        </Text>
      )}
    </Paper>
  );
}

/** Names and values. Those without a value are left out. */
export function Facts({
  facts,
  columns = 3,
}: {
  facts: Record<string, ReactNode>;
  columns?: number;
}) {
  const known = Object.entries(facts).filter(([, value]) => !!value || value === 0);
  return (
    <SimpleGrid component="dl" m={0} cols={{ base: Math.min(columns, 2), md: columns }}>
      {known.map(([name, value]) => (
        <Box key={name} miw={0}>
          <Text component="dt" size="xs" c="dimmed" fw={600}>
            {name}
          </Text>
          <Text component="dd">{value}</Text>
        </Box>
      ))}
    </SimpleGrid>
  );
}

export interface Tab {
  name: string;
  to: string;
  parameters?: UrlParameters;
}

/** Tabs that each have an address. `children` is the current one's content. */
export function LinkTabs({
  tabs,
  current,
  children,
}: PropsWithChildren<{ tabs: Tab[]; current: string }>) {
  const [, navigate] = useLocation();
  const href = useHref();
  // Tabs go by position, not name: the value becomes part of an id, which allows no spaces.
  const position = String(tabs.findIndex((tab) => tab.name === current));
  return (
    <Tabs value={position} activateTabWithKeyboard={false}>
      <Tabs.List>
        {tabs.map((tab, index) => (
          <Tabs.Tab
            key={index}
            value={String(index)}
            fw={500}
            px={{ base: "xs", xs: "md" }}
            onClick={() => navigate(href(tab.to, tab.parameters))}
          >
            {tab.name}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={position} pt="md">
        {children}
      </Tabs.Panel>
    </Tabs>
  );
}
