import { ActionIcon, Button, Checkbox, Group, NumberInput, Paper, Stack } from "@mantine/core";
import { useForm } from "@mantine/form";
import { ArrowUp, Plus, Trash2 } from "lucide-react";

import { useChange } from "../../../api/change";
import { type ContentFilter, UpdateRepositoryDocument } from "../../../api/generated";
import { ChangeDialog } from "../../../ui/ChangeDialog";
import { RepositorySelect } from "../fields";
import { numberOrNull, type RepositoryProps } from "../repository";
import { Rules } from "../Rules";
import { ViewPreview } from "./ViewPreview";

interface Source {
  /** The row's React key, which stays the same when rows are reordered. */
  key: number;
  repositoryId: string;
  name: string;
  number: number | string;
  include: ContentFilter[];
  exclude: ContentFilter[];
}

const newSource = (key: number): Source => ({
  key,
  repositoryId: "",
  name: "",
  number: "",
  include: [],
  exclude: [],
});

export function EditView({ repository }: RepositoryProps) {
  const { id, name, format, owner, view } = repository;
  const saved = view?.sources.map(
    ({ repository: { id, name }, number, ...rules }, key): Source => ({
      key,
      repositoryId: id,
      name,
      number: number ?? "",
      ...rules,
    }),
  );
  const form = useForm({
    initialValues: {
      view: { shadowNames: view?.shadowNames ?? false, sources: saved ?? [newSource(0)] },
    },
  });
  const { sources, shadowNames } = form.values.view;
  const isComplete = sources.every((source) => source.repositoryId);
  const definition = {
    shadowNames,
    sources: sources.map(({ repositoryId, number, include, exclude }) => ({
      repositoryId,
      number: numberOrNull(number),
      include,
      exclude,
    })),
  };
  return (
    <ChangeDialog
      title={view ? `Edit the view ${name}` : `Make ${name} a view`}
      verb="Save"
      size="xl"
      form={form}
      isDisabled={!isComplete}
      change={useChange(UpdateRepositoryDocument)}
      input={() => ({ id, view: definition })}
      onDone={() => "Saved. The next refresh makes a version of it."}
    >
      {sources.map((source, index) => (
        <Paper key={source.key} withBorder p="sm" bg="var(--canvas)">
          <Stack gap="xs">
            <Group gap="xs" align="start">
              <RepositorySelect
                label={`Source ${index + 1}`}
                flex="1 1 200px"
                ownerKey={owner.key}
                like={repository}
                {...form.getInputProps(`view.sources.${index}.repositoryId`)}
                valueLabel={source.name}
                onChange={(picked, choice) =>
                  form.replaceListItem("view.sources", index, {
                    ...source,
                    repositoryId: picked ?? "",
                    name: choice?.label ?? "",
                  })
                }
              />
              <NumberInput
                label="Version"
                placeholder="Latest"
                w={110}
                {...form.getInputProps(`view.sources.${index}.number`)}
              />
              {sources.length > 1 && (
                <ActionIcon.Group mt={25}>
                  <ActionIcon
                    variant="default"
                    size={36}
                    aria-label={`Move source ${index + 1} up`}
                    disabled={index === 0}
                    onClick={() =>
                      form.reorderListItem("view.sources", { from: index, to: index - 1 })
                    }
                  >
                    <ArrowUp size={16} />
                  </ActionIcon>
                  <ActionIcon
                    variant="default"
                    size={36}
                    aria-label={`Remove source ${index + 1}`}
                    onClick={() => form.removeListItem("view.sources", index)}
                  >
                    <Trash2 size={16} />
                  </ActionIcon>
                </ActionIcon.Group>
              )}
            </Group>
            <Rules form={form} path={`view.sources.${index}`} format={format} />
          </Stack>
        </Paper>
      ))}
      <Group justify="space-between">
        <Button
          variant="default"
          size="xs"
          leftSection={<Plus size={14} />}
          onClick={() =>
            form.insertListItem(
              "view.sources",
              newSource(Math.max(...sources.map(({ key }) => key)) + 1),
            )
          }
        >
          Add a source
        </Button>
        {sources.length > 1 && (
          <Checkbox
            label="The first source that has a name supplies all of it"
            {...form.getInputProps("view.shadowNames", { type: "checkbox" })}
          />
        )}
      </Group>
      <ViewPreview repositoryId={id} view={definition} isDisabled={!isComplete} />
    </ChangeDialog>
  );
}
