import { Text } from "@mantine/core";

import { useChange } from "../../api/change";
import { type ActivityJobFragment, CancelActivityJobDocument } from "../../api/generated";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { jobTitle } from "./jobKinds";

export function CancelJob({ job }: { job: ActivityJobFragment }) {
  return (
    <ChangeDialog
      title={`Cancel “${jobTitle(job)}”?`}
      verb="Stop the job"
      isDestructive
      change={useChange(CancelActivityJobDocument)}
      input={() => ({ id: job.id })}
      onDone={() => "The job is canceled."}
    >
      <Text>
        {job.kind === "ORPHANS_DELETE"
          ? "The cleanup stops. What it has deleted so far stays deleted."
          : "The job stops and changes nothing. It can be started again later."}
      </Text>
    </ChangeDialog>
  );
}
