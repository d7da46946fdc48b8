import { ActivityOneJobDocument } from "../../api/generated";
import { useJob } from "../../api/live";
import { useRead } from "../../api/read";
import { Action } from "../../ui/actions";
import { JobStatus } from "../../ui/jobs";
import { Card, Facts } from "../../ui/layout";
import { Page } from "../../ui/Page";
import { Loaded, NotFound } from "../../ui/states";
import { AppLink } from "../../ui/text";
import { dayAndTime } from "../../ui/words";
import { ownerName } from "./ActivityPage";
import { CancelJob } from "./CancelJob";
import { duration, jobTitle } from "./jobKinds";

export function JobPage({ id }: { id: string }) {
  const read = useRead(ActivityOneJobDocument, { id });
  const live = useJob(read.data?.job?.finishedAt === null ? id : undefined);
  return (
    <Loaded read={read}>
      {(data) => {
        if (!data.job) return <NotFound what="job" />;
        const job = { ...data.job, ...live };
        const { owner, repository } = job;
        return (
          <Page
            title={jobTitle(job)}
            up={{ name: "Activity", to: "/activity" }}
            read={read}
            actions={
              !job.finishedAt && <Action label="Cancel job" dialog={<CancelJob job={job} />} />
            }
          >
            <Card title={job.finishedAt ? "Outcome" : "Progress"}>
              <JobStatus job={job} />
            </Card>
            <Card title="Details">
              <Facts
                facts={{
                  Owner: ownerName(owner),
                  Repository: repository && (
                    <AppLink
                      to={`/repositories/${repository.id}`}
                      parameters={{ owner: owner?.key }}
                    >
                      {repository.name}
                    </AppLink>
                  ),
                  "Asked for by": job.requestedBy,
                  "Asked for": dayAndTime(job.createdAt),
                  Started: job.startedAt && dayAndTime(job.startedAt),
                  Ended: job.finishedAt && dayAndTime(job.finishedAt),
                  Took: duration(job),
                }}
              />
            </Card>
          </Page>
        );
      }}
    </Loaded>
  );
}
