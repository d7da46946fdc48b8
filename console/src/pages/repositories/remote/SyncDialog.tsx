import { Checkbox, Text } from "@mantine/core";
import { useForm } from "@mantine/form";

import { useChange } from "../../../api/change";
import { SyncRepositoryDocument } from "../../../api/generated";
import { ChangeDialog } from "../../../ui/ChangeDialog";
import { OutsideLink } from "../../../ui/text";
import { MASS_REMOVAL } from "../fields";
import type { RepositoryProps } from "../repository";

export function Sync({ repository: { id, name, remote } }: RepositoryProps) {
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
        {...form.getInputProps("mirror", { type: "checkbox" })}
      />
      {form.values.mirror && (
        <Checkbox
          ml="xl"
          label={MASS_REMOVAL}
          {...form.getInputProps("allowMassRemoval", { type: "checkbox" })}
        />
      )}
      <Checkbox
        label="Skip files that cannot be fetched"
        {...form.getInputProps("skipUnavailable", { type: "checkbox" })}
      />
      <Checkbox
        label="Dry run"
        description="Only count what would change."
        {...form.getInputProps("dryRun", { type: "checkbox" })}
      />
    </ChangeDialog>
  );
}
