import { ActionIcon, Button, Menu, Text } from "@mantine/core";
import { ArrowRight, Check, ListFilter, Pencil, Plus, ScrollText, Trash2, X } from "lucide-react";

import {
  type ActivityEventFragment,
  ActivityEventsDocument,
  type JobKind,
} from "../../api/generated";
import { useRead } from "../../api/read";
import { pathOf, useAddress } from "../../ui/address";
import { ChoiceFilter } from "../../ui/filters";
import type { Column } from "../../ui/List";
import { Empty, NoMatch } from "../../ui/states";
import { AppLink, Named, When } from "../../ui/text";
import { daysFromToday, kindName, sentence } from "../../ui/words";
import {
  ActivityPage,
  IconCell,
  ownerName,
  POLL_MS,
  ScopeFilter,
  useListVariables,
} from "./ActivityPage";
import { detailsOf, eventTitle } from "./eventWords";
import { JOB_KINDS } from "./jobKinds";

const PERIODS = {
  "": "Any time",
  today: "Today (UTC)",
  week: "Last 7 days",
  month: "Last 30 days",
};
const DAYS_BACK = { today: 0, week: 7, month: 30 };
const MARKS = [
  { ending: "Create", icon: Plus, color: "green" },
  { ending: "Update", icon: Pencil, color: "blue" },
  { ending: "Delete", icon: Trash2, color: "red" },
  { ending: "Succeeded", icon: Check, color: "green" },
];
const OTHER_PAGES: Record<string, string> = {
  Job: "/activity/jobs",
  ContentSet: "/products/content-sets",
};

function ObjectLink({
  event: { action, objectType, objectId, objectName, owner },
}: {
  event: ActivityEventFragment;
}) {
  const isJob = objectType === "Job";
  const name = isJob ? (JOB_KINDS[objectName as JobKind]?.name ?? objectName ?? "Job") : objectName;
  const page = OTHER_PAGES[objectType];
  const path = page ? `${page}/${objectId}` : pathOf(objectType, objectId);
  if (!name) return <Text c="dimmed">{kindName(objectType)}</Text>;
  if (!path || (action.endsWith("Delete") && !isJob)) return name;
  return (
    <AppLink to={path} parameters={owner ? { owner: owner.key } : {}}>
      {name}
    </AppLink>
  );
}

function EventCell({ event }: { event: ActivityEventFragment }) {
  const { icon = ArrowRight, color } =
    MARKS.find(({ ending }) => event.action.endsWith(ending)) ?? {};
  const detail = (
    <>
      <When time={event.createdAt} /> · by {event.actor}
    </>
  );
  return (
    <IconCell icon={icon} color={color} detail={detail}>
      <Text fw={500}>{eventTitle(event)}</Text>
    </IconCell>
  );
}

function FilterMenu({ event }: { event: ActivityEventFragment }) {
  const address = useAddress();
  if (!event.owner) return null;
  const trail = { owner: event.owner.key, scope: null };
  return (
    <Menu position="bottom-end" shadow="md" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <ActionIcon variant="subtle" color="gray" aria-label={`Filter by: ${eventTitle(event)}`}>
          <ListFilter size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => address.set({ ...trail, action: event.action, object: null })}>
          Only changes like this
        </Menu.Item>
        <Menu.Item onClick={() => address.set({ ...trail, action: null, object: event.objectId })}>
          Only this object
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

function AppliedFilter({ name, label }: { name: string; label: string }) {
  const address = useAddress();
  return (
    <Button
      variant="light"
      rightSection={<X size={14} />}
      aria-label={`Clear the filter: ${label}`}
      onClick={() => address.set({ [name]: null })}
    >
      {label}
    </Button>
  );
}

const columns = (everywhere: boolean): Column<ActivityEventFragment>[] => [
  { title: "Change", width: "40%", cell: (event) => <EventCell event={event} /> },
  {
    title: "Object",
    cell: (event) => (
      <Named detail={detailsOf(event).join(" · ")}>
        <ObjectLink event={event} />
      </Named>
    ),
  },
  ...(everywhere
    ? [
        {
          title: "Owner",
          isMinor: true,
          cell: (event: ActivityEventFragment) => ownerName(event.owner),
        },
      ]
    : []),
  { cell: (event) => <FilterMenu event={event} /> },
];

const NO_EVENTS = (
  <Empty title="No changes yet" icon={ScrollText}>
    Each change shows here as it is made, with who made it.
  </Empty>
);

export function EventList() {
  const address = useAddress();
  const variables = useListVariables();
  const { everywhere } = variables;
  const action = address.get("action");
  const objectId = address.get("object");
  const period = address.oneOf("period", ["today", "week", "month"]);
  const read = useRead(
    ActivityEventsDocument,
    { ...variables, action, objectId, since: period && daysFromToday(-DAYS_BACK[period]) },
    { refetchInterval: everywhere && POLL_MS },
  );
  // The API filters only one owner's trail.
  const ownerFilters = !everywhere && (
    <>
      <ChoiceFilter name="period" label="Period" choices={PERIODS} />
      {action && <AppliedFilter name="action" label={sentence(action)} />}
      {objectId && <AppliedFilter name="object" label="One object" />}
    </>
  );
  return (
    <ActivityPage
      tab="Audit trail"
      read={read}
      rowsOf={({ owner, events }) => events ?? owner?.events}
      columns={columns(everywhere)}
      filters={
        <>
          <ScopeFilter />
          {ownerFilters}
        </>
      }
      empty={action || objectId || period ? <NoMatch /> : NO_EVENTS}
    />
  );
}
