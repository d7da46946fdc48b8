import { Button, Checkbox, Group, NativeSelect, Stack, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";

import { useChange } from "../../api/change";
import { request } from "../../api/client";
import {
  type ActivityScheduleFragment,
  CreateActivityScheduleDocument,
  DeleteActivityScheduleDocument,
  RepositoriesToScheduleDocument,
  type ScheduledTask,
  UpdateActivityScheduleDocument,
} from "../../api/generated";
import { useAddress } from "../../ui/address";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { SearchSelect } from "../../ui/SearchSelect";
import { useOwner, useViewer } from "../../ui/viewer";
import { cronInWords, scheduleTitle } from "./scheduleWords";

const PRESETS = { Hourly: "0 * * * *", Nightly: "30 2 * * *", Weekly: "30 2 * * 0" };
const TASKS: { value: ScheduledTask; label: string }[] = [
  { value: "SYNC", label: "Sync a repository" },
  { value: "VIEW_REFRESH", label: "Refresh a view" },
  { value: "REFRESH", label: "Refresh the manifest" },
  { value: "RECONCILE", label: "Reconcile pools that are short" },
  { value: "CLEANUP", label: "Clean up the server's unused files" },
];

interface CronInputProps {
  value?: string;
  error?: ReactNode;
  onChange: (cron: string) => void;
}

function CronInput({ value = "", error, onChange }: CronInputProps) {
  return (
    <Stack gap={6}>
      <TextInput
        label="Times"
        description="A cron expression in UTC: minute, hour, day, month, weekday"
        required
        value={value}
        error={error}
        onChange={({ target }) => onChange(target.value)}
      />
      <Group gap={6}>
        {Object.entries(PRESETS).map(([name, cron]) => (
          <Button
            key={name}
            variant={cron === value ? "light" : "default"}
            size="compact-xs"
            onClick={() => onChange(cron)}
          >
            {name}
          </Button>
        ))}
        <Text size="xs" c="dimmed" ml="auto">
          {cronInWords(value)}
        </Text>
      </Group>
    </Stack>
  );
}

export function CreateSchedule() {
  const { key } = useOwner();
  const isSuperadmin = useViewer().role === "SUPERADMIN";
  const address = useAddress();
  const form = useForm({
    initialValues: {
      task: "SYNC" as ScheduledTask,
      repositoryId: "",
      cron: PRESETS.Nightly,
      mirror: false,
      publish: false,
    },
  });
  const { task, repositoryId, cron, mirror, publish } = form.getValues();
  const needsRepository = task === "SYNC" || task === "VIEW_REFRESH";

  function input() {
    if (needsRepository)
      return { task, cron, repositoryId, publish, mirror: mirror && task === "SYNC" };
    return { task, cron, ownerKey: task === "CLEANUP" ? null : key };
  }

  async function find(search: string) {
    const { owner } = await request(RepositoriesToScheduleDocument, { key, search });
    return (owner?.repositories.nodes ?? []).map(({ id, name, remote, view }) => ({
      value: id,
      label: name,
      detail: view ? "A view" : remote ? "Has a remote" : "Has no remote",
    }));
  }

  return (
    <ChangeDialog
      title="Create a schedule"
      verb="Create"
      form={form}
      isDisabled={needsRepository && !repositoryId}
      change={useChange(CreateActivityScheduleDocument)}
      input={input}
      onDone={() => {
        // A cleanup belongs to no owner, so only the whole server's list has it.
        if (task === "CLEANUP") address.set({ scope: "all" });
        return "The schedule is created.";
      }}
    >
      <NativeSelect
        label="Task"
        data-autofocus
        data={TASKS.filter(({ value }) => isSuperadmin || value !== "CLEANUP")}
        {...form.getInputProps("task")}
      />
      {needsRepository && (
        <SearchSelect
          label="Repository"
          source={["repositories to schedule", key]}
          find={find}
          {...form.getInputProps("repositoryId")}
        />
      )}
      <CronInput {...form.getInputProps("cron")} />
      {task === "SYNC" && (
        <Checkbox
          label="Mirror: remove what upstream no longer has"
          {...form.getInputProps("mirror", { type: "checkbox" })}
        />
      )}
      {needsRepository && (
        <Checkbox
          label="Then publish the latest version"
          {...form.getInputProps("publish", { type: "checkbox" })}
        />
      )}
    </ChangeDialog>
  );
}

interface ScheduleProps {
  schedule: ActivityScheduleFragment;
}

export function ChangeTimes({ schedule }: ScheduleProps) {
  const form = useForm({ initialValues: { cron: schedule.cron } });
  return (
    <ChangeDialog
      title={`Times of “${scheduleTitle(schedule)}”`}
      verb="Save"
      form={form}
      change={useChange(UpdateActivityScheduleDocument)}
      input={() => ({ id: schedule.id, ...form.getValues() })}
      onDone={() => "The times are changed."}
    >
      <CronInput {...form.getInputProps("cron")} />
    </ChangeDialog>
  );
}

export function PauseOrResume({ schedule }: ScheduleProps) {
  const { id, paused } = schedule;
  const verb = paused ? "Resume" : "Pause";
  return (
    <ChangeDialog
      title={`${verb} “${scheduleTitle(schedule)}”?`}
      verb={verb}
      change={useChange(UpdateActivityScheduleDocument)}
      input={() => ({ id, paused: !paused })}
      onDone={() => `The schedule is ${paused ? "resumed" : "paused"}.`}
    >
      <Text>
        {paused
          ? "It runs again at its next time. Times that it missed are not made up for."
          : "It starts no job until it is resumed. A job under way goes on."}
      </Text>
    </ChangeDialog>
  );
}

export function DeleteSchedule({ schedule }: ScheduleProps) {
  return (
    <ChangeDialog
      title={`Delete the schedule “${scheduleTitle(schedule)}”?`}
      verb="Delete"
      isDestructive
      change={useChange(DeleteActivityScheduleDocument)}
      input={() => ({ id: schedule.id })}
      onDone={() => "The schedule is deleted."}
    >
      <Text>It starts no more jobs. Its past jobs stay, and one under way goes on.</Text>
    </ChangeDialog>
  );
}
