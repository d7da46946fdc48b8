import { Badge, Box, Button, Group, Paper, Stack, Text } from "@mantine/core";
import { Eye } from "lucide-react";
import { useState } from "react";

import { useChange } from "../../../api/change";
import {
  RefreshViewDocument,
  type ViewInput,
  ViewPreviewChangesDocument,
} from "../../../api/generated";
import { useJob } from "../../../api/live";
import { useRead } from "../../../api/read";
import { Problems } from "../../../ui/ChangeDialog";
import { JobStatus } from "../../../ui/jobs";
import { List } from "../../../ui/List";
import { Loaded } from "../../../ui/states";
import { Named } from "../../../ui/text";
import { number } from "../../../ui/words";

interface ViewPreviewProps {
  repositoryId: string;
  /** An unsaved definition to preview. By default, the saved one is used. */
  view?: ViewInput;
  isDisabled?: boolean;
}

export function ViewPreview({ repositoryId, view, isDisabled }: ViewPreviewProps) {
  const change = useChange(RefreshViewDocument);
  const [tried, setTried] = useState<{ definition: string; jobId?: string }>();
  // A preview is hidden as soon as the definition that it was made for is edited.
  const definition = JSON.stringify(view ?? null);
  const isCurrent = tried?.definition === definition;

  async function preview() {
    const payload = await change.send({ repositoryId, view, dryRun: true, allowMassRemoval: true });
    setTried({ definition, jobId: payload?.job?.id });
  }

  return (
    <Paper withBorder p="sm" role="group" aria-label="Preview">
      <Stack gap="xs">
        <Group justify="space-between" gap="xs">
          <Text c="dimmed">See what a refresh would add and remove.</Text>
          <Button
            variant="default"
            size="xs"
            leftSection={<Eye size={14} />}
            disabled={isDisabled}
            loading={change.isPending}
            onClick={() => void preview()}
          >
            Preview
          </Button>
        </Group>
        {isCurrent && <Problems problems={change.problems} />}
        {isCurrent && tried.jobId && <Outcome key={tried.jobId} id={tried.jobId} />}
      </Stack>
    </Paper>
  );
}

function Outcome({ id }: { id: string }) {
  const job = useJob(id);
  const report = job?.result?.__typename === "ViewReport" ? job.result : null;
  return (
    <>
      <JobStatus job={job} />
      {report?.changed && <Changes id={id} total={report.added + report.removed} />}
    </>
  );
}

function Changes({ id, total }: { id: string; total: number }) {
  const read = useRead(ViewPreviewChangesDocument, { id });
  return (
    <Loaded read={read}>
      {({ job }) => {
        const nodes = job?.result?.__typename === "ViewReport" ? job.result.changes : [];
        return (
          <Box mah={240} style={{ overflowY: "auto" }}>
            <List
              label="What would change"
              rows={{ nodes }}
              empty={null}
              columns={[
                {
                  title: "Path",
                  cell: ({ path, reason }) => <Named detail={reason}>{path}</Named>,
                },
                {
                  title: "Change",
                  width: 100,
                  cell: ({ added }) => (
                    <Badge color={added ? "green" : "red"} miw="max-content">
                      {added ? "Added" : "Removed"}
                    </Badge>
                  ),
                },
              ]}
            />
            {total > nodes.length && (
              <Text size="xs" c="dimmed" p="xs">
                And {number(total - nodes.length)} more.
              </Text>
            )}
          </Box>
        );
      }}
    </Loaded>
  );
}
