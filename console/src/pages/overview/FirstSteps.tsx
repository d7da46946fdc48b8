import {
  Badge,
  Button,
  Group,
  Paper,
  SimpleGrid,
  Stack,
  Text,
  ThemeIcon,
  Title,
} from "@mantine/core";
import { Check, Database, type LucideIcon, Network, Server, Ticket } from "lucide-react";
import type { PropsWithChildren } from "react";
import { Link } from "wouter";

import { Action } from "../../ui/actions";
import { useHref } from "../../ui/address";
import { Card } from "../../ui/layout";
import { Empty } from "../../ui/states";
import { useMayWrite, useViewer } from "../../ui/viewer";
import { CreateOwner } from "../owners/CreateOwner";

const STEPS = [
  {
    title: "Bring in subscriptions",
    text: "Import your vendor's manifest, or make a pool of your own. A sub-owner gets units that are split off its parent's pools.",
    Icon: Ticket,
    to: "/subscriptions",
    label: "Go to subscriptions",
  },
  {
    title: "Mirror a repository",
    text: "Sync it from upstream. Each change becomes a version that you can publish or roll back.",
    Icon: Database,
    to: "/repositories",
    label: "Go to repositories",
  },
  {
    title: "Register a host",
    text: "An activation key gives the command. The host then shows the fixes that it needs.",
    Icon: Server,
    to: "/hosts/keys",
    label: "Go to activation keys",
  },
];

/** The steps to get started, shown on a server without owners and for an empty owner. */
export function FirstSteps() {
  const { owner } = useViewer();
  const href = useHref();
  if (!useMayWrite())
    return (
      <Card>
        <Empty title="There is nothing here yet">
          Subscriptions, repositories and hosts appear once an admin adds them.
        </Empty>
      </Card>
    );
  return (
    <SimpleGrid component="section" aria-label="First steps" cols={{ base: 1, xs: 2 }}>
      <Step
        position={1}
        title={owner ? `${owner.displayName} is ready` : "Create an owner"}
        text="An owner is a company or a team. It holds subscriptions, repositories and hosts, and can hand units down to sub-owners."
        Icon={Network}
        state={owner ? "done" : "next"}
      >
        {owner ? (
          <Action label="Create a sub-owner" dialog={<CreateOwner parent={owner.key} />} />
        ) : (
          <Action label="Create an owner" isPrimary dialog={<CreateOwner />} />
        )}
      </Step>
      {STEPS.map(({ to, label, ...step }, index) => (
        <Step key={to} {...step} position={index + 2} state={owner && !index ? "next" : "later"}>
          {owner && (
            <Button component={Link} href={href(to)} variant={index ? "default" : "filled"}>
              {label}
            </Button>
          )}
        </Step>
      ))}
    </SimpleGrid>
  );
}

interface StepProps extends PropsWithChildren {
  position: number;
  title: string;
  text: string;
  Icon: LucideIcon;
  state: "done" | "next" | "later";
}

function Step({ position, title, text, Icon, state, children }: StepProps) {
  const colour = { done: "green", next: "blue", later: "gray" }[state];
  return (
    <Paper withBorder p="lg" miw={0}>
      <Stack gap="xs" h="100%">
        <Group justify="space-between" align="start" mb={4}>
          <ThemeIcon variant={state === "next" ? "filled" : "light"} color={colour} size={40}>
            {state === "done" ? <Check size={20} /> : <Icon size={20} />}
          </ThemeIcon>
          <Badge color={colour}>{state === "done" ? "Done" : `Step ${position}`}</Badge>
        </Group>
        <Title order={2}>{title}</Title>
        <Text c="dimmed" flex={1} maw={440}>
          {text}
        </Text>
        {children && <Group mt={4}>{children}</Group>}
      </Stack>
    </Paper>
  );
}
