import { Alert, Badge, Group, Progress, Stack, Text } from "@mantine/core";

import type { JobFragment, JobState } from "../api/generated";
import { useJob } from "../api/live";
import { Problems } from "./ChangeDialog";
import { bytes, counted, number, sentence } from "./words";

const COLOURS = {
  QUEUED: "gray",
  RUNNING: "blue",
  SUCCEEDED: "green",
  FAILED: "red",
  CANCELED: "gray",
};

export const JobBadge = ({ state }: { state: JobState }) => (
  <Badge color={COLOURS[state]} miw="max-content">
    {sentence(state)}
  </Badge>
);

/** One line on what a finished job did, or why it did not. */
export function outcomeOf({ result, errors, dryRun }: JobFragment) {
  switch (result?.__typename) {
    case undefined:
      return errors[0]?.message ?? "";
    case "SyncReport":
    case "ViewReport": {
      if (!result.changed) return dryRun ? "Nothing would change." : "Nothing changed.";
      const made = result.version && !dryRun ? `Version ${result.version.number}: ` : "";
      return `${made}${number(result.added)} added, ${number(result.removed)} removed.`;
    }
    case "ImportReport":
      if (result.unchanged) return "Nothing changed.";
      return `${counted(result.poolsCreated, "pool")} created, ${number(result.poolsUpdated)} updated, ${number(result.poolsDeleted)} deleted.`;
    case "PublishReport":
      return result.publication
        ? `Version ${result.publication.version.number} is published.`
        : "Published.";
    case "CleanupReport":
      return `${counted(result.filesDeleted, "file")} deleted, ${bytes(result.bytesFreed)} freed.`;
    case "ExportReport":
      return `${counted(result.units, "unit")} exported, ${bytes(result.size)}.`;
    case "ReconcileReport":
      return `${counted(result.unitsRevoked, "unit")} revoked in ${counted(result.poolsReconciled, "pool")}.`;
  }
}

/** A progress bar while the job runs, and then its outcome. An undefined job shows as waiting. */
export function JobStatus({ job }: { job: JobFragment | undefined }) {
  if (!job?.finishedAt) {
    const { step = "Waiting to start", done = 0, total = null } = job?.progress ?? {};
    return (
      <Stack gap={4} miw={140}>
        <Group justify="space-between" gap="xs">
          <Text>{step}</Text>
          {!!total && (
            <Text size="xs" c="dimmed">
              {number(done)} of {number(total)}
            </Text>
          )}
        </Group>
        <Progress aria-label={step} value={total ? (100 * done) / total : 100} animated={!total} />
      </Stack>
    );
  }
  return (
    <Stack gap="xs">
      <Group gap="xs" role="status">
        <JobBadge state={job.state} />
        {job.result && <Text>{outcomeOf(job)}</Text>}
      </Group>
      <Problems problems={job.errors} />
      {job.warnings.length > 0 && (
        <Alert color="orange" title={counted(job.warnings.length, "warning")}>
          {job.warnings.map((warning, index) => (
            <div key={index}>{warning}</div>
          ))}
        </Alert>
      )}
    </Stack>
  );
}

export const LiveJob = ({ id }: { id: string }) => <JobStatus job={useJob(id)} />;
