import { Box, Group, Paper, Text } from "@mantine/core";

import type { JobFragment, JobKind } from "../../api/generated";
import { useJob } from "../../api/live";
import { JobStatus } from "../../ui/jobs";
import { When } from "../../ui/text";
import { sentence } from "../../ui/words";
import type { RepositoryProps } from "./repository";

const nameOf = (kind: JobKind) => sentence(kind.replace(/^(REPOSITORY|VIEW)_/, ""));

/** Shows the repository's oldest unfinished job, whoever started it, or else its latest job. */
export function LatestJob({ repository }: RepositoryProps) {
  // A view's previews are dry runs, and show only in the dialog that started them.
  const jobs = repository.jobs.nodes.filter((job) => !(job.dryRun && job.kind === "VIEW_REFRESH"));
  const known = jobs.findLast((job) => !job.finishedAt) ?? jobs[0];
  const job = useJob(known?.finishedAt ? undefined : known?.id) ?? known;
  if (!job) return null;
  // A later publish must not hide that the content is out of date.
  const { lastSync } = repository;
  const hidesFailure = lastSync?.state === "FAILED" && job.kind !== lastSync.kind;
  return (
    <>
      <JobLine label="Latest job" job={job} />
      {hidesFailure && <JobLine label="Failed sync" job={lastSync} />}
    </>
  );
}

function JobLine({ label, job }: { label: string; job: JobFragment }) {
  return (
    <Paper component="section" aria-label={label} withBorder px="md" py="xs">
      <Group gap="sm" align="baseline">
        <Text fw={600}>
          {nameOf(job.kind)} {job.dryRun && "(dry run)"}
        </Text>
        <Box flex="1 1 200px" miw={0}>
          <JobStatus job={job} />
        </Box>
        <Text size="xs" c="dimmed" visibleFrom="sm">
          <When time={job.finishedAt ?? job.createdAt} />
        </Text>
      </Group>
    </Paper>
  );
}
