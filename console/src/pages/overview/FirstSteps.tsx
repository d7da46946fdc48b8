import { Button, Text, Timeline } from "@mantine/core";
import { Check, Database, Network, Server, Ticket } from "lucide-react";
import { Link } from "wouter";

import { useMayWrite, useViewer } from "../../shell/viewer";
import { Action } from "../../ui/actions";
import { useHref } from "../../ui/address";
import { Card } from "../../ui/layout";
import { Empty } from "../../ui/states";
import { CreateOwner } from "../owners/CreateOwner";

const STEPS = [
  {
    title: "Bring in subscriptions",
    text: "Import a manifest from your vendor, or make a product and a pool of your own.",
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

/** For a server without owners, and for an owner that has nothing yet. */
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
    <Card title="First steps">
      <Timeline active={0} bulletSize={32} lineWidth={2} p="sm">
        <Timeline.Item
          title={owner ? `${owner.displayName} is ready` : "Create an owner"}
          bullet={owner ? <Check size={16} /> : <Network size={16} />}
        >
          <Text c="dimmed" mb="xs">
            An owner is a company or a team. It holds subscriptions, repositories and hosts, and can
            hand units down to sub-owners.
          </Text>
          {owner ? (
            <Action
              label="Create a sub-owner"
              size="xs"
              dialog={<CreateOwner parent={owner.key} />}
            />
          ) : (
            <Action label="Create an owner" isPrimary dialog={<CreateOwner />} />
          )}
        </Timeline.Item>
        {STEPS.map(({ title, text, Icon, to, label }, index) => (
          <Timeline.Item key={to} title={title} bullet={<Icon size={16} />}>
            <Text c="dimmed" mb="xs">
              {text}
            </Text>
            {owner && (
              <Button
                component={Link}
                href={href(to)}
                size="xs"
                variant={index ? "default" : "filled"}
              >
                {label}
              </Button>
            )}
          </Timeline.Item>
        ))}
      </Timeline>
    </Card>
  );
}
