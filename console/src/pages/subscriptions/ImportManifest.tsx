import { Alert, Button, Group, Progress, Text } from "@mantine/core";
import { useEffect, useEffectEvent } from "react";

import type { ManifestConflict } from "../../api/generated";
import { Problems } from "../../ui/ChangeDialog";
import { Dialog, useDialogs } from "../../ui/dialogs";
import { JobStatus } from "../../ui/jobs";
import { useOwner } from "../../ui/viewer";
import { ImportReport } from "./ImportReport";
import { ManifestZone } from "./ManifestZone";
import { useManifestImport } from "./useManifestImport";

const CONFLICTS: Record<ManifestConflict, string> = {
  MANIFEST_SAME: "It is as old as the last manifest",
  MANIFEST_OLD: "It is older than the last manifest",
  SIGNATURE_CONFLICT: "Its signature is not trusted",
  DISTRIBUTOR_CONFLICT: "It is for another distributor",
  WOULD_REVOKE: "It ends subscriptions that are in use",
};
const isConflict = (code: string): code is ManifestConflict => code in CONFLICTS;

/** Imports a manifest into the chosen owner, after the user has seen and confirmed a dry run. */
export function ImportManifest({ dropped }: { dropped?: File }) {
  const owner = useOwner();
  const { close } = useDialogs();
  const { file, sentBytes, jobId, job, isReal, isBusy, force, problems, ...steps } =
    useManifestImport(owner.key);
  const takeDropped = useEffectEvent(() => dropped && steps.choose(dropped));
  useEffect(() => void takeDropped(), []);

  const report = job?.result?.__typename === "ImportReport" ? job.result : null;
  const codes = job?.errors.map((error) => error.code) ?? [];
  const conflicts = codes.every(isConflict) ? codes : [];
  const isDone = !!report && (isReal || report.unchanged);
  return (
    <Dialog title={`Import a manifest into ${owner.displayName}`} size={680}>
      <ManifestZone
        file={file}
        isDisabled={isBusy}
        onFile={(chosen) => void steps.choose(chosen)}
      />
      {file && sentBytes !== undefined && (
        <Progress aria-label="Upload" value={(100 * sentBytes) / (file.size || 1)} />
      )}
      <Problems problems={problems} />
      {job && report ? (
        <ImportReport job={job} report={report} />
      ) : (
        jobId && <JobStatus job={job} />
      )}
      {force.length > 0 && (
        <Alert color="orange" title="Overridden">
          {force.map((conflict) => (
            <Text key={conflict}>{CONFLICTS[conflict]}.</Text>
          ))}
        </Alert>
      )}
      <Group justify="end" gap="xs" mt="xs">
        <Button variant={isDone ? "filled" : "default"} onClick={close}>
          {isDone ? "Done" : isReal ? "Hide" : "Cancel"}
        </Button>
        {conflicts.length > 0 ? (
          <Button color="red" loading={isBusy} onClick={() => void steps.override(conflicts)}>
            Override in a dry run
          </Button>
        ) : (
          !isDone && (
            <Button disabled={!report} loading={isBusy} onClick={() => void steps.confirm()}>
              Import
            </Button>
          )
        )}
      </Group>
    </Dialog>
  );
}
