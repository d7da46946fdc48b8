import { Checkbox } from "@mantine/core";
import { useForm } from "@mantine/form";

import { useChange } from "../../../api/change";
import { RefreshViewDocument } from "../../../api/generated";
import { ChangeDialog } from "../../../ui/ChangeDialog";
import { MASS_REMOVAL } from "../fields";
import type { RepositoryProps } from "../repository";
import { ViewPreview } from "./ViewPreview";

export function Refresh({ repository: { id, name } }: RepositoryProps) {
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
      <Checkbox label="Then publish" {...form.getInputProps("publish", { type: "checkbox" })} />
      <Checkbox
        label={MASS_REMOVAL}
        {...form.getInputProps("allowMassRemoval", { type: "checkbox" })}
      />
    </ChangeDialog>
  );
}
