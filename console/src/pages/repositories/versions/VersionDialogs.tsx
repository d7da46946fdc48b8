import { Checkbox, Text } from "@mantine/core";
import { useForm } from "@mantine/form";

import { useChange } from "../../../api/change";
import {
  DeleteRepositoryVersionDocument,
  ModifyRepositoryDocument,
  type ModifyRepositoryMutation,
  type TimelineVersionFragment,
  TrimRepositoryDocument,
  UpdateRepositoryVersionDocument,
} from "../../../api/generated";
import { ChangeDialog } from "../../../ui/ChangeDialog";
import { bytes } from "../../../ui/words";
import type { RepositoryProps } from "../repository";

export interface VersionProps extends RepositoryProps {
  version: TimelineVersionFragment;
}

export const newVersionNotice = ({
  changed,
  version,
}: ModifyRepositoryMutation["repositoryModify"]) =>
  changed ? `Version ${version?.number} is made.` : "Nothing changed, so no version was made.";

export function RollBack({ repository, version }: VersionProps) {
  const expectedVersion = repository.latestVersion.number;
  return (
    <ChangeDialog
      title={`Roll back to version ${version.number}?`}
      verb="Roll back"
      change={useChange(ModifyRepositoryDocument)}
      input={() => ({ repositoryId: repository.id, baseVersionId: version.id, expectedVersion })}
      onDone={newVersionNotice}
    >
      <Text>
        A new version will hold what version {version.number} holds. No version is deleted, and
        clients see no change until you publish.
      </Text>
    </ChangeDialog>
  );
}

export function RemoveFile({ repository, path }: RepositoryProps & { path: string }) {
  return (
    <ChangeDialog
      title={`Remove ${path}?`}
      verb="Remove"
      isDestructive
      change={useChange(ModifyRepositoryDocument)}
      input={() => ({ repositoryId: repository.id, removePaths: [path] })}
      onDone={newVersionNotice}
    >
      <Text>A new version is made without it. Older versions keep it.</Text>
    </ChangeDialog>
  );
}

export function PinVersion({ version: { id, number, pinned } }: VersionProps) {
  const verb = pinned ? "Unpin" : "Pin";
  return (
    <ChangeDialog
      title={`${verb} version ${number}?`}
      verb={verb}
      change={useChange(UpdateRepositoryVersionDocument)}
      input={() => ({ id, pinned: !pinned })}
    >
      <Text>A pinned version cannot be deleted or trimmed.</Text>
    </ChangeDialog>
  );
}

export function Trim({ repository, version: { number, previous } }: VersionProps) {
  const form = useForm({ initialValues: { deleteOrphans: false } });
  return (
    <ChangeDialog
      title={`Trim the versions before ${number}?`}
      verb="Trim"
      isDestructive
      form={form}
      change={useChange(TrimRepositoryDocument)}
      input={() => ({ repositoryId: repository.id, before: number, ...form.values })}
      onDone={({ cleanup }) =>
        cleanup ? `Trimmed, and ${bytes(cleanup.bytesFreed)} freed.` : "Trimmed."
      }
    >
      <Text>
        Version {previous?.number} and all older ones are deleted, with their publications. This
        cannot be undone.
      </Text>
      <Checkbox
        label="Also delete the files that only they hold"
        {...form.getInputProps("deleteOrphans", { type: "checkbox" })}
      />
    </ChangeDialog>
  );
}

export function DeleteVersion({ version: { id, number } }: VersionProps) {
  return (
    <ChangeDialog
      title={`Delete version ${number}?`}
      verb="Delete"
      isDestructive
      change={useChange(DeleteRepositoryVersionDocument)}
      input={() => ({ id })}
    >
      <Text>Its publications go with it. The other versions keep what they hold.</Text>
    </ChangeDialog>
  );
}
