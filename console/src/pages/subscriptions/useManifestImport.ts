import { useState } from "react";

import { useChange } from "../../api/change";
import { ImportManifestDocument, type ManifestConflict } from "../../api/generated";
import { useJob } from "../../api/live";
import { upload } from "../../api/upload";

interface Attempt {
  file?: File;
  sentBytes?: number;
  sha256?: string;
  force?: ManifestConflict[];
  jobId?: string;
  isReal?: boolean;
  failure?: string;
}

/** The steps of an import: the upload, dry runs until one passes, and the import itself. */
export function useManifestImport(ownerKey: string) {
  const [attempt, setAttempt] = useState<Attempt>({});
  const change = useChange(ImportManifestDocument);
  const job = useJob(attempt.jobId);

  async function start(file: File, sha256: string, force: ManifestConflict[], dryRun: boolean) {
    const payload = await change.send({
      ownerKey,
      upload: sha256,
      force,
      dryRun,
      skipUnchanged: true,
    });
    if (payload) setAttempt({ file, sha256, force, jobId: payload.job?.id, isReal: !dryRun });
  }

  async function choose(file: File) {
    setAttempt({ file, sentBytes: 0 });
    try {
      const { sha256 } = await upload(ownerKey, file, (sentBytes) =>
        setAttempt({ file, sentBytes }),
      );
      await start(file, sha256, [], true);
      setAttempt((now) => ({ ...now, sentBytes: undefined }));
    } catch (error) {
      setAttempt({ file, failure: (error as Error).message });
    }
  }

  const { file, sha256, force = [], failure } = attempt;
  return {
    ...attempt,
    force,
    job,
    isBusy:
      attempt.sentBytes !== undefined || change.isPending || (!!attempt.jobId && !job?.finishedAt),
    problems: failure ? [{ message: failure }] : change.problems,
    choose,
    override: (more: ManifestConflict[]) =>
      file && sha256 && start(file, sha256, [...force, ...more], true),
    confirm: () => file && sha256 && start(file, sha256, force, false),
  };
}
