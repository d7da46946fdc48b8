import { Badge, Group, Text } from "@mantine/core";
import { CalendarClock, Plus } from "lucide-react";

import { type ActivityScheduleFragment, ActivitySchedulesDocument } from "../../api/generated";
import { useRead } from "../../api/read";
import { Action, ActionMenu } from "../../ui/actions";
import { JobBadge } from "../../ui/jobs";
import type { Column } from "../../ui/List";
import { Empty } from "../../ui/states";
import { AppLink, Named, When } from "../../ui/text";
import { dayAndTime } from "../../ui/words";
import {
  ActivityPage,
  IconCell,
  ownerName,
  POLL_MS,
  ScopeFilter,
  useListVariables,
} from "./ActivityPage";
import { JOB_KINDS } from "./jobKinds";
import { ChangeTimes, CreateSchedule, DeleteSchedule, PauseOrResume } from "./scheduleDialogs";
import { cronInWords, KIND_OF_TASK, scheduleTitle } from "./scheduleWords";

function Task({ schedule }: { schedule: ActivityScheduleFragment }) {
  const { task, owner, mirror, publish, paused, lastRefusal } = schedule;
  const notes = [ownerName(owner), mirror && "mirrors", publish && "then publishes"];
  return (
    <IconCell icon={JOB_KINDS[KIND_OF_TASK[task]].icon} detail={notes.filter(Boolean).join(" · ")}>
      <Group gap={6}>
        <Text fw={500}>{scheduleTitle(schedule)}</Text>
        {paused && <Badge color="orange">Paused</Badge>}
      </Group>
      {lastRefusal && (
        <Text size="xs" c="var(--bad)">
          It could not start: {lastRefusal}
        </Text>
      )}
    </IconCell>
  );
}

const COLUMNS: Column<ActivityScheduleFragment>[] = [
  { title: "Task", cell: (schedule) => <Task schedule={schedule} /> },
  {
    title: "Times",
    cell: ({ cron, paused, nextRunAt }) => (
      <Named detail={!paused && `Next: ${dayAndTime(nextRunAt)}`}>
        {cronInWords(cron) ?? <code>{cron}</code>}
      </Named>
    ),
  },
  {
    title: "Last job",
    isMinor: true,
    cell: ({ lastJob }) =>
      lastJob ? (
        <Group gap="xs">
          <JobBadge state={lastJob.state} />
          <AppLink to={`/activity/jobs/${lastJob.id}`}>
            <When time={lastJob.createdAt} />
          </AppLink>
        </Group>
      ) : (
        <Text c="dimmed">None yet</Text>
      ),
  },
  {
    cell: (schedule) => (
      <ActionMenu
        of={scheduleTitle(schedule)}
        items={[
          { label: "Change times", dialog: <ChangeTimes schedule={schedule} /> },
          {
            label: schedule.paused ? "Resume" : "Pause",
            dialog: <PauseOrResume schedule={schedule} />,
          },
          { label: "Delete", dialog: <DeleteSchedule schedule={schedule} />, isDestructive: true },
        ]}
      />
    ),
  },
];

const NO_SCHEDULES = (
  <Empty title="No schedules yet" icon={CalendarClock}>
    A schedule syncs a repository, refreshes a view or a manifest, or reconciles pools at set times.
  </Empty>
);

export function ScheduleList() {
  const read = useRead(ActivitySchedulesDocument, useListVariables(), { refetchInterval: POLL_MS });
  return (
    <ActivityPage
      tab="Schedules"
      read={read}
      actions={<Action label="Create schedule" icon={Plus} isPrimary dialog={<CreateSchedule />} />}
      rowsOf={({ owner, schedules }) => schedules ?? owner?.schedules}
      columns={COLUMNS}
      filters={<ScopeFilter />}
      empty={NO_SCHEDULES}
    />
  );
}
