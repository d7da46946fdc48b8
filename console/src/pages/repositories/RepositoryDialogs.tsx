import { Input, NumberInput, SegmentedControl, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useLocation } from "wouter";

import { useChange } from "../../api/change";
import {
  CreateRepositoryDocument,
  DeleteRepositoryDocument,
  UpdateRepositoryDocument,
} from "../../api/generated";
import { useHref } from "../../ui/address";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { useOwner } from "../../ui/viewer";
import { counted } from "../../ui/words";
import { NO_SUITE, SuiteFields } from "./fields";
import { DEFAULT_FORMAT, FORMATS } from "./formats";
import { numberOrNull, type RepositoryProps } from "./repository";

export function CreateRepository() {
  const ownerKey = useOwner().key;
  const [, navigate] = useLocation();
  const href = useHref();
  const form = useForm({
    initialValues: { name: "", description: "", format: DEFAULT_FORMAT },
  });
  return (
    <ChangeDialog
      title="New repository"
      verb="Create"
      form={form}
      change={useChange(CreateRepositoryDocument)}
      input={() => ({ ownerKey, ...form.values, description: form.values.description || null })}
      onDone={({ repository }) => navigate(href(`/repositories/${repository?.id}`))}
    >
      <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
      <TextInput label="Description" {...form.getInputProps("description")} />
      <Input.Wrapper label="Format" description="It cannot be changed later.">
        <SegmentedControl
          aria-label="Format"
          fullWidth
          mt={6}
          data={Object.entries(FORMATS).map(([value, { name }]) => ({ value, label: name }))}
          {...form.getInputProps("format")}
        />
      </Input.Wrapper>
    </ChangeDialog>
  );
}

export function EditRepository({ repository }: RepositoryProps) {
  const { id, name, format } = repository;
  const form = useForm({
    initialValues: {
      name,
      description: repository.description ?? "",
      retainVersions: repository.retainVersions ?? "",
      keepNewest: repository.keepNewest ?? "",
      suite: repository.suite ?? NO_SUITE,
    },
  });
  const { values } = form;
  return (
    <ChangeDialog
      title={`Edit ${name}`}
      verb="Save"
      size="lg"
      form={form}
      change={useChange(UpdateRepositoryDocument)}
      input={() => ({
        id,
        name: values.name,
        description: values.description || null,
        retainVersions: numberOrNull(values.retainVersions),
        keepNewest: numberOrNull(values.keepNewest),
        suite: values.suite.name ? values.suite : null,
      })}
      onDone={() => "Saved."}
    >
      <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
      <TextInput label="Description" {...form.getInputProps("description")} />
      <NumberInput
        label="Versions to keep"
        description="Older ones are deleted when you save, and from then on, unless they are pinned or served."
        placeholder="All"
        {...form.getInputProps("retainVersions")}
      />
      {FORMATS[format].hasPackages && (
        <NumberInput
          label="Builds to keep of each package"
          placeholder="All"
          {...form.getInputProps("keepNewest")}
        />
      )}
      {FORMATS[format].hasSuites && <SuiteFields inputProps={form.getInputProps} path="suite" />}
    </ChangeDialog>
  );
}

export function DeleteRepository({ repository: { id, name, versions } }: RepositoryProps) {
  const [, navigate] = useLocation();
  const href = useHref();
  return (
    <ChangeDialog
      title={`Delete ${name}?`}
      verb="Delete"
      isDestructive
      change={useChange(DeleteRepositoryDocument)}
      input={() => ({ id })}
      onDone={() => {
        navigate(href("/repositories"));
        return `${name} is deleted.`;
      }}
    >
      <Text>
        It goes with its {counted(versions.totalCount, "version")}, pinned or not, and their
        publications. This cannot be undone.
      </Text>
    </ChangeDialog>
  );
}
