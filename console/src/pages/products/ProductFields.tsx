import {
  Button,
  CloseButton,
  Group,
  NumberInput,
  SimpleGrid,
  Stack,
  TagsInput,
  Text,
  TextInput,
} from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import { Plus } from "lucide-react";

import type { ProductValues } from "./productValues";

const LARGEST_INT = 2 ** 31 - 1;

export function ProductFields({
  form,
  isNew,
}: {
  form: UseFormReturnType<ProductValues>;
  isNew?: boolean;
}) {
  return (
    <>
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
        <TextInput
          label="Product id"
          required={isNew}
          readOnly={!isNew}
          variant={isNew ? "default" : "filled"}
          {...form.getInputProps("productId")}
        />
        <NumberInput
          label="Multiplier"
          description="Multiplies the quantity of a custom pool"
          min={1}
          max={LARGEST_INT}
          {...form.getInputProps("multiplier")}
        />
        <TagsInput
          label="Needs products"
          description="Their ids, with Enter after each"
          {...form.getInputProps("dependentProductIds")}
        />
      </SimpleGrid>
      <Stack gap="xs" role="group" aria-label="Attributes">
        <Text fw={500}>Attributes</Text>
        {form.getValues().attributes.map((_, index) => (
          <Group key={index} gap="xs" wrap="nowrap" align="start">
            <TextInput
              flex={1}
              required
              aria-label={`Attribute ${index + 1}`}
              placeholder="Such as arch or sockets"
              {...form.getInputProps(`attributes.${index}.name`)}
            />
            <TextInput
              flex={1}
              aria-label={`Value ${index + 1}`}
              placeholder="Value"
              {...form.getInputProps(`attributes.${index}.value`)}
            />
            <CloseButton
              mt={4}
              aria-label={`Remove attribute ${index + 1}`}
              onClick={() => form.removeListItem("attributes", index)}
            />
          </Group>
        ))}
        <Button
          variant="default"
          size="xs"
          w="fit-content"
          leftSection={<Plus size={14} />}
          onClick={() => form.insertListItem("attributes", { name: "", value: "" })}
        >
          Add attribute
        </Button>
      </Stack>
    </>
  );
}
