import { FileInput, Progress, TextInput } from "@mantine/core";
import { Upload } from "lucide-react";
import { useState } from "react";

import { useChange } from "../../../api/change";
import { ModifyRepositoryDocument } from "../../../api/generated";
import { upload } from "../../../api/upload";
import { ChangeDialog } from "../../../ui/ChangeDialog";
import { sentence } from "../../../ui/words";
import { FORMATS, unitName } from "../formats";
import type { RepositoryProps } from "../repository";
import { newVersionNotice } from "./VersionDialogs";

export function UploadFiles({ repository: { id, name, format, owner } }: RepositoryProps) {
  const { extension, folderLabel, defaultFolder } = FORMATS[format].upload;
  const [folder, setFolder] = useState(defaultFolder);
  const [stored, setStored] = useState<{ name: string; sha256: string }[]>([]);
  const [percent, setPercent] = useState<number | null>(null);
  const [error, setError] = useState("");

  async function store(files: File[]) {
    const total = files.reduce((sum, file) => sum + file.size, 0) || 1;
    const done = [];
    let sent = 0;
    setStored([]);
    setError("");
    setPercent(0);
    try {
      for (const file of files) {
        const { sha256 } = await upload(owner.key, file, (bytes) =>
          setPercent((100 * (sent + bytes)) / total),
        );
        done.push({ name: file.name, sha256 });
        sent += file.size;
      }
      setStored(done);
    } catch (failure) {
      setError((failure as Error).message);
    } finally {
      setPercent(null);
    }
  }

  const pathOf = (file: string) => [...folder.split("/").filter(Boolean), file].join("/");
  return (
    <ChangeDialog
      title={`Upload to ${name}`}
      verb="Add"
      isDisabled={stored.length === 0}
      change={useChange(ModifyRepositoryDocument)}
      input={() => ({
        repositoryId: id,
        add: stored.map(({ name, sha256 }) => ({ path: pathOf(name), sha256 })),
      })}
      onDone={newVersionNotice}
    >
      <FileInput
        label={sentence(`${unitName(format)}s`)}
        description="Together they make one version. Each replaces what is at its path."
        placeholder="Choose one or more"
        leftSection={<Upload size={16} />}
        accept={extension}
        multiple
        disabled={percent !== null}
        error={error}
        onChange={(files) => void store(files)}
      />
      {percent !== null && <Progress aria-label="Uploading" value={percent} />}
      <TextInput
        label={folderLabel}
        value={folder}
        onChange={({ target }) => setFolder(target.value)}
      />
    </ChangeDialog>
  );
}
