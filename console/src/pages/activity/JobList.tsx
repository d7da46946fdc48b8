import { Group, Text } from "@mantine/core";
import { Activity } from "lucide-react";

import {
  type ActivityJobFragment,
  ActivityJobsDocument,
  type JobKind,
  type JobState,
} from "../../api/generated";
import { useJob } from "../../api/live";
import { useRead } from "../../api/read";
import { ActionMenu } from "../../ui/actions";
import { useAddress } from "../../ui/address";
import { ChoiceFilter } from "../../ui/filters";
import { JobBadge, JobStatus, outcomeOf } from "../../ui/jobs";
import type { Column } from "../../ui/List";
import { Empty, NoMatch } from "../../ui/states";
import { AppLink, When } from "../../ui/text";
import { counted, sentence } from "../../ui/words";
import {
  ActivityPage,
  IconCell,
  ownerName,
  POLL_MS,
  ScopeFilter,
  useListVariables,
} from "./ActivityPage";
import { CancelJob } from "./CancelJob";
import { duration, JOB_KINDS, jobTitle } from "./jobKinds";

const STATES: JobState[] = ["QUEUED", "RUNNING", "SUCCEEDED", "FAILED", "CANCELED"];
const KINDS = Object.keys(JOB_KINDS) as JobKind[];
const STATE_CHOICES = Object.fromEntries(STATES.map((state) => [state, sentence(state)]));
const KIND_CHOICES = Object.fromEntries(KINDS.map((kind) => [kind, JOB_KINDS[kind].name]));

function Outcome({ listed }: { listed: ActivityJobFragment }) {
  const job = useJob(listed.finishedAt ? undefined : listed.id) ?? listed;
  if (!job.finishedAt) return <JobStatus job={job} />;
  return (
    <Group gap="xs" style={{ rowGap: 2 }}>
      <JobBadge state={job.state} />
      <Text
        size="xs"
        c="dimmed"
        flex="1 1 140px"
        lineClamp={2}
        style={{ overflowWrap: "anywhere" }}
      >
        {outcomeOf(job)} {job.warnings.length > 0 && `${counted(job.warnings.length, "warning")}.`}
      </Text>
    </Group>
  );
}

const COLUMNS: Column<ActivityJobFragment>[] = [
  {
    title: "Job",
    cell: (job) => (
      <IconCell
        icon={JOB_KINDS[job.kind].icon}
        detail={`${ownerName(job.owner)} · by ${job.requestedBy}`}
      >
        <AppLink to={`/activity/jobs/${job.id}`}>{jobTitle(job)}</AppLink>
      </IconCell>
    ),
  },
  { title: "Outcome", width: "40%", cell: (job) => <Outcome listed={job} /> },
  { title: "Asked for", isMinor: true, cell: (job) => <When time={job.createdAt} /> },
  {
    title: "Took",
    isMinor: true,
    isNumber: true,
    cell: (job) => <Text style={{ whiteSpace: "nowrap" }}>{duration(job)}</Text>,
  },
  {
    cell: (job) =>
      !job.finishedAt && (
        <ActionMenu
          of={jobTitle(job)}
          items={[{ label: "Cancel job", dialog: <CancelJob job={job} />, isDestructive: true }]}
        />
      ),
  },
];

const NO_JOBS = (
  <Empty title="No jobs yet" icon={Activity}>
    Syncs, imports and other long work show here as they run.
  </Empty>
);

export function JobList() {
  const address = useAddress();
  const state = address.oneOf("state", STATES);
  const kind = address.oneOf("kind", KINDS);
  const read = useRead(
    ActivityJobsDocument,
    { ...useListVariables(), state, kind },
    { refetchInterval: POLL_MS },
  );
  const filters = (
    <>
      <ScopeFilter here="This owner and below" />
      <ChoiceFilter name="state" label="State" choices={{ "": "Any state", ...STATE_CHOICES }} />
      <ChoiceFilter name="kind" label="Kind" choices={{ "": "Any kind", ...KIND_CHOICES }} />
    </>
  );
  return (
    <ActivityPage
      tab="Jobs"
      read={read}
      rowsOf={({ owner, jobs }) => jobs ?? owner?.jobs}
      columns={COLUMNS}
      filters={filters}
      empty={state || kind ? <NoMatch /> : NO_JOBS}
    />
  );
}
