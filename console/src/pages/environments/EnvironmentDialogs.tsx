import { MultiSelect, type MultiSelectProps, NativeSelect, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useDebouncedValue } from "@mantine/hooks";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";

import { useChange } from "../../api/change";
import {
  CreateDistributionDocument,
  CreateEnvironmentDocument,
  DeleteEnvironmentDocument,
  EnvironmentChoicesDocument,
  type StageFragment,
  UpdateEnvironmentDocument,
} from "../../api/generated";
import { useRead } from "../../api/read";
import { DEBOUNCE_MS } from "../../ui/address";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { Loaded } from "../../ui/states";
import { useOwner } from "../../ui/viewer";
import {
  type Access,
  AccessFields,
  accessInput,
  findContentSets,
} from "../repositories/distributions/access";
import { RepositorySelect } from "../repositories/fields";

/** Edits `stage`, or creates an environment if none is given. */
export function EditEnvironment({ stage }: { stage?: StageFragment }) {
  const ownerKey = useOwner().key;
  const create = useChange(CreateEnvironmentDocument);
  const update = useChange(UpdateEnvironmentDocument);
  const choices = useRead(EnvironmentChoicesDocument, { key: ownerKey, name: stage?.name ?? "" });
  const form = useForm({
    initialValues: {
      name: stage?.name ?? "",
      description: stage?.description ?? "",
      priorId: stage?.prior?.id ?? "",
      // Left out until it is edited, so that the list stays as it is.
      contentIds: undefined as string[] | undefined,
    },
  });
  const { name, description, priorId, contentIds } = form.values;
  const input = { name, description: description || null, priorId: priorId || null, contentIds };
  const fields = (
    <>
      <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
      <TextInput label="Description" {...form.getInputProps("description")} />
      <Loaded read={choices}>
        {({ owner }) => {
          const others = (owner?.environments.nodes ?? []).filter(({ id }) => id !== stage?.id);
          const contentSets = owner?.environment?.contentSets;
          return (
            <>
              <NativeSelect
                label="Promoted from"
                data={[
                  { value: "", label: "None: it is a first stage" },
                  ...others.map(({ id, name }) => ({ value: id, label: name })),
                ]}
                {...form.getInputProps("priorId")}
              />
              <ContentSetsSelect
                ownerKey={ownerKey}
                // Saving a part of the list would drop the rest.
                disabled={!!contentSets && contentSets.totalCount > contentSets.nodes.length}
                {...form.getInputProps("contentIds")}
                value={contentIds ?? contentSets?.nodes.map(({ contentId }) => contentId) ?? []}
              />
            </>
          );
        }}
      </Loaded>
    </>
  );
  return stage ? (
    <ChangeDialog
      title={`Edit ${stage.name}`}
      verb="Save"
      form={form}
      change={update}
      input={() => ({ id: stage.id, ...input })}
    >
      {fields}
    </ChangeDialog>
  ) : (
    <ChangeDialog
      title="New environment"
      verb="Create"
      form={form}
      change={create}
      input={() => ({ ownerKey, ...input })}
    >
      {fields}
    </ChangeDialog>
  );
}

function ContentSetsSelect({ ownerKey, ...rest }: MultiSelectProps & { ownerKey: string }) {
  const [typed, setTyped] = useState("");
  const [search] = useDebouncedValue(typed.trim(), DEBOUNCE_MS);
  const found = useQuery({
    queryKey: ["content sets of a stage", ownerKey, search],
    queryFn: () => findContentSets(ownerKey, search),
    placeholderData: keepPreviousData,
  });
  return (
    <MultiSelect
      label="Content sets"
      description="Its hosts may download only these. A promotion adds those that it needs."
      searchable
      data={(found.data ?? []).map(({ value, label }) => ({ value, label }))}
      filter={({ options }) => options}
      onSearchChange={setTyped}
      nothingFoundMessage={found.error?.message ?? "Nothing found"}
      {...rest}
    />
  );
}

export function AddRepository({ stage }: { stage: StageFragment }) {
  const ownerKey = useOwner().key;
  const form = useForm<Access & { repositoryId: string; basePath: string }>({
    initialValues: { repositoryId: "", basePath: "", access: "OWNER", contentId: "" },
  });
  const { repositoryId, basePath } = form.values;
  return (
    <ChangeDialog
      title={`Add a repository to ${stage.name}`}
      verb="Add"
      form={form}
      isDisabled={!repositoryId}
      change={useChange(CreateDistributionDocument)}
      input={() => ({
        ownerKey,
        environmentId: stage.id,
        repositoryId,
        basePath,
        ...accessInput(form.values),
      })}
    >
      <RepositorySelect
        label="Repository"
        description="The stage serves whatever of it was published last."
        ownerKey={ownerKey}
        {...form.getInputProps("repositoryId")}
        onChange={(picked, choice) =>
          form.setValues({
            repositoryId: picked ?? "",
            basePath: `${stage.name}/${choice?.label ?? ""}`,
          })
        }
      />
      <TextInput
        label="Path"
        description={`Below /content/${ownerKey}/.`}
        required
        {...form.getInputProps("basePath")}
      />
      <AccessFields ownerKey={ownerKey} inputProps={form.getInputProps} />
    </ChangeDialog>
  );
}

export function DeleteEnvironment({ stage: { id, name } }: { stage: StageFragment }) {
  return (
    <ChangeDialog
      title={`Delete ${name}?`}
      verb="Delete"
      isDestructive
      change={useChange(DeleteEnvironmentDocument)}
      input={() => ({ id })}
    >
      <Text>
        Only the environment and its list of content sets go. It must first have no hosts, no
        repositories and no stage after it.
      </Text>
    </ChangeDialog>
  );
}
