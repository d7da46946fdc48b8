import { NumberInput, SimpleGrid, TagsInput, Text, TextInput } from "@mantine/core";
import { useForm, type UseFormReturnType } from "@mantine/form";

import { useChange } from "../../api/change";
import { request } from "../../api/client";
import {
  ContentSetNowDocument,
  CreateContentSetDocument,
  DeleteContentSetDocument,
  type OwnedContentSetFragment,
  UpdateContentSetDocument,
} from "../../api/generated";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { useOwner } from "../../ui/viewer";
import { counted } from "../../ui/words";
import {
  contentSetInput,
  type ContentSetValues,
  contentSetValues,
  describeContentSet,
  LABELS,
  NEW_CONTENT_SET,
} from "./contentSetValues";
import { DeleteItem, EditItem } from "./itemDialogs";
import { savedNotice } from "./sharing";
import { mergeFields } from "./useEdit";

function ContentSetFields({
  form,
  isNew,
}: {
  form: UseFormReturnType<ContentSetValues>;
  isNew?: boolean;
}) {
  const field = (name: keyof ContentSetValues) => ({
    label: LABELS[name],
    ...form.getInputProps(name),
  });
  return (
    <SimpleGrid cols={{ base: 1, xs: 2 }} verticalSpacing="sm">
      <TextInput required data-autofocus {...field("name")} />
      <TextInput
        required={isNew}
        readOnly={!isNew}
        variant={isNew ? "default" : "filled"}
        {...field("contentId")}
      />
      <TextInput required placeholder="The repository's id on a host" {...field("label")} />
      <TextInput required {...field("vendor")} />
      <TextInput required placeholder="yum, deb or file" {...field("type")} />
      <TextInput placeholder="/content/os/$releasever/$basearch" {...field("contentUrl")} />
      <TextInput {...field("gpgUrl")} />
      <TextInput {...field("releaseVersion")} />
      <TagsInput {...field("arches")} />
      <TagsInput {...field("requiredTags")} />
      <TagsInput {...field("modifiedProductIds")} />
      <NumberInput {...field("metadataExpiration")} />
    </SimpleGrid>
  );
}

export function CreateContentSet() {
  const owner = useOwner();
  const form = useForm({ initialValues: { ...NEW_CONTENT_SET, vendor: owner.displayName } });
  return (
    <ChangeDialog
      title="Create a content set"
      size="lg"
      verb="Create"
      form={form}
      change={useChange(CreateContentSetDocument)}
      input={() => contentSetInput(owner.key, form.getValues())}
      onDone={savedNotice}
    >
      <ContentSetFields form={form} isNew />
    </ChangeDialog>
  );
}

export function EditContentSet({ contentSet }: { contentSet: OwnedContentSetFragment }) {
  const {
    owner: { key },
    contentId,
  } = contentSet;
  return (
    <EditItem
      item={contentSet}
      change={useChange(UpdateContentSetDocument)}
      valuesOf={contentSetValues}
      inputOf={contentSetInput}
      readAgain={async () =>
        (await request(ContentSetNowDocument, { key, contentId })).owner?.contentSet
      }
      merge={mergeFields}
      describe={describeContentSet}
      unseenChange="They have since changed it back."
    >
      {(form, { productCount: { totalCount } }) => (
        <>
          <ContentSetFields form={form} />
          {totalCount > 0 && (
            <Text c="dimmed">
              It is in {counted(totalCount, "product")}, which will change with it.
            </Text>
          )}
        </>
      )}
    </EditItem>
  );
}

export function DeleteContentSet({
  contentSet,
  onDeleted,
}: {
  contentSet: OwnedContentSetFragment;
  onDeleted?: () => void;
}) {
  const { owner, contentId, name, productCount } = contentSet;
  return (
    <DeleteItem
      name={name}
      change={useChange(DeleteContentSetDocument)}
      input={{ ownerKey: owner.key, contentId }}
      usedIn={productCount.totalCount > 0 && counted(productCount.totalCount, "product")}
      onDeleted={onDeleted}
    >
      {owner.displayName} loses the content set. Other owners keep theirs, and no repository or file
      is deleted.
    </DeleteItem>
  );
}
