import { Checkbox, NativeSelect, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";

import { useChange } from "../../../api/change";
import {
  CreateDistributionDocument,
  CreateSigningKeyDocument,
  DeleteDistributionDocument,
  DistributionChoicesDocument,
  type ServedAtFragment,
  UpdateDistributionDocument,
} from "../../../api/generated";
import { useRead } from "../../../api/read";
import { ChangeDialog } from "../../../ui/ChangeDialog";
import { useDialogs } from "../../../ui/dialogs";
import { Loaded } from "../../../ui/states";
import { fromNow } from "../../../ui/words";
import { FORMATS } from "../formats";
import { repositoryIn, type RepositoryProps } from "../repository";
import { AccessFields, accessInput } from "./access";
import { ClientSetup, type DistributionProps } from "./ClientSetup";

export const RELEASE_CHANGE = {
  label: "Allow a change of suite, origin, label or codename",
  description: "apt-get update then fails on each host until it is accepted there.",
};

interface EditDistributionProps extends RepositoryProps {
  /** The distribution to edit. Without one, the dialog creates a distribution. */
  distribution?: ServedAtFragment;
  publicationId?: string;
}

const orNone = (rows: { id: string; name: string }[] = []) => [
  { value: "", label: "None" },
  ...rows.map(({ id, name }) => ({ value: id, label: name })),
];

export function EditDistribution({
  repository,
  distribution,
  publicationId,
}: EditDistributionProps) {
  const { id: repositoryId, format, owner } = repository;
  const { open } = useDialogs();
  const create = useChange(CreateDistributionDocument);
  const update = useChange(UpdateDistributionDocument);
  const choices = useRead(DistributionChoicesDocument, { key: owner.key, repositoryId });
  const fixedAt = distribution?.repository ? undefined : distribution?.publication?.id;
  const form = useForm({
    initialValues: {
      basePath: distribution?.basePath ?? repository.name,
      publicationId: publicationId ?? fixedAt ?? "",
      environmentId: distribution?.environment?.id ?? "",
      signingKeyId: distribution?.signingKey?.id ?? "",
      access: distribution?.access ?? "OWNER",
      contentId: distribution?.contentSet?.contentId ?? "",
      allowReleaseChange: false,
    },
  });
  const { values } = form;
  const input = () => ({
    ...(values.publicationId ? { publicationId: values.publicationId } : { repositoryId }),
    ...accessInput(values),
    environmentId: values.environmentId || null,
    signingKeyId: values.signingKeyId || null,
  });

  const fields = (
    <Loaded read={choices}>
      {({ owner: offered, node }) => (
        <>
          <NativeSelect
            label="Serves"
            data={[
              { value: "", label: "Whatever was published last" },
              ...(repositoryIn(node)?.publications.nodes ?? []).map(
                ({ id, version, createdAt }) => ({
                  value: id,
                  label: `Version ${version.number}, published ${fromNow(createdAt)}`,
                }),
              ),
            ]}
            {...form.getInputProps("publicationId")}
          />
          <AccessFields ownerKey={owner.key} inputProps={form.getInputProps} />
          <NativeSelect
            label="Environment"
            data={orNone(offered?.environments.nodes)}
            {...form.getInputProps("environmentId")}
          />
          {FORMATS[format].hasSignatures && (
            <NativeSelect
              label="Signing key"
              data={orNone(offered?.signingKeys.nodes)}
              {...form.getInputProps("signingKeyId")}
            />
          )}
        </>
      )}
    </Loaded>
  );
  if (distribution)
    return (
      <ChangeDialog
        title={`Edit ${distribution.basePath}`}
        verb="Save"
        form={form}
        change={update}
        input={() => ({
          id: distribution.id,
          allowReleaseChange: values.allowReleaseChange,
          ...input(),
        })}
        onDone={() => "Saved."}
      >
        {fields}
        {FORMATS[format].hasSuites && (
          <Checkbox
            {...RELEASE_CHANGE}
            {...form.getInputProps("allowReleaseChange", { type: "checkbox" })}
          />
        )}
      </ChangeDialog>
    );
  return (
    <ChangeDialog
      title="New distribution"
      verb="Create"
      form={form}
      change={create}
      input={() => ({ ownerKey: owner.key, basePath: values.basePath, ...input() })}
      onDone={({ distribution: made }) => open(made && <ClientSetup distribution={made} />)}
    >
      <TextInput
        label="Path"
        description={`Below /content/${owner.key}/. It cannot be changed later.`}
        required
        data-autofocus
        {...form.getInputProps("basePath")}
      />
      {fields}
    </ChangeDialog>
  );
}

export function DeleteDistribution({ distribution: { id, basePath, url } }: DistributionProps) {
  return (
    <ChangeDialog
      title={`Stop serving ${basePath}?`}
      verb="Delete"
      isDestructive
      change={useChange(DeleteDistributionDocument)}
      input={() => ({ id })}
    >
      <Text>Clients will find nothing at {url}. The version and its publication stay.</Text>
    </ChangeDialog>
  );
}

export function CreateSigningKey({ ownerKey }: { ownerKey: string }) {
  const form = useForm({ initialValues: { name: "" } });
  return (
    <ChangeDialog
      title="New signing key"
      verb="Create"
      form={form}
      change={useChange(CreateSigningKeyDocument)}
      input={() => ({ ownerKey, ...form.values })}
      onDone={() => "The key is made. Choose it in a distribution."}
    >
      <TextInput
        label="Name"
        description="The server makes an OpenPGP key, with which distributions sign their metadata."
        required
        data-autofocus
        {...form.getInputProps("name")}
      />
    </ChangeDialog>
  );
}
