// Each starts a job, which the page then follows.

import { Checkbox, Text } from "@mantine/core";
import { useForm } from "@mantine/form";

import { useChange } from "../../api/change";
import {
  PublishRepositoryDocument,
  RefreshViewDocument,
  SyncRepositoryDocument,
} from "../../api/generated";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { OutsideLink } from "../../ui/text";
import type { OfRepository } from "./repository";
import { ViewPreview } from "./ViewPreview";

const CHECKBOX = { type: "checkbox" } as const;
const MASS_REMOVAL = "Go ahead even if more than half would be removed";

export function Sync({ repository: { id, name, remote } }: OfRepository) {
  const form = useForm({
    initialValues: {
      mirror: false,
      allowMassRemoval: false,
      skipUnavailable: false,
      dryRun: false,
    },
  });
  return (
    <ChangeDialog
      title={`Sync ${name}`}
      verb="Sync"
      form={form}
      change={useChange(SyncRepositoryDocument)}
      input={() => ({ repositoryId: id, ...form.values })}
    >
      <Text>
        From <OutsideLink url={remote?.url ?? ""} />
      </Text>
      <Checkbox
        label="Mirror"
        description="Also remove what upstream does not have, uploads included."
        {...form.getInputProps("mirror", CHECKBOX)}
      />
      {form.values.mirror && (
        <Checkbox
          ml="xl"
          label={MASS_REMOVAL}
          {...form.getInputProps("allowMassRemoval", CHECKBOX)}
        />
      )}
      <Checkbox
        label="Skip files that cannot be fetched"
        {...form.getInputProps("skipUnavailable", CHECKBOX)}
      />
      <Checkbox
        label="Dry run"
        description="Only count what would change."
        {...form.getInputProps("dryRun", CHECKBOX)}
      />
    </ChangeDialog>
  );
}

export function Refresh({ repository: { id, name } }: OfRepository) {
  const form = useForm({ initialValues: { publish: false, allowMassRemoval: false } });
  return (
    <ChangeDialog
      title={`Refresh ${name}`}
      verb="Refresh"
      size="lg"
      form={form}
      change={useChange(RefreshViewDocument)}
      input={() => ({ repositoryId: id, ...form.values })}
    >
      <ViewPreview repositoryId={id} />
      <Checkbox label="Then publish" {...form.getInputProps("publish", CHECKBOX)} />
      <Checkbox label={MASS_REMOVAL} {...form.getInputProps("allowMassRemoval", CHECKBOX)} />
    </ChangeDialog>
  );
}

export function Publish({ repository, number }: OfRepository & { number?: number }) {
  return (
    <ChangeDialog
      title={number === undefined ? "Publish the latest version" : `Publish version ${number}`}
      verb="Publish"
      change={useChange(PublishRepositoryDocument)}
      input={() => ({ repositoryId: repository.id, number })}
    >
      <Text>
        This writes the metadata that clients need. Distributions that follow {repository.name} then
        serve this version.
      </Text>
    </ChangeDialog>
  );
}
