import {
  ActionIcon,
  Button,
  Group,
  Input,
  NativeSelect,
  NumberInput,
  SimpleGrid,
  Stack,
  TextInput,
} from "@mantine/core";
import { useForm } from "@mantine/form";
import { randomId } from "@mantine/hooks";
import { Plus, X } from "lucide-react";

import { KeyEnvironmentsToChooseDocument, type KeyRowFragment } from "../../../api/generated";
import { useRead } from "../../../api/read";
import { PoolSelect } from "../PoolSelect";

const poolRow = (poolId = "", quantity = 1, label?: string) => ({
  row: randomId(),
  poolId,
  quantity,
  label,
});

export function useKeyForm(key?: KeyRowFragment) {
  const form = useForm({
    initialValues: {
      name: key?.name ?? "",
      description: key?.description ?? "",
      environmentId: key?.environment?.id ?? "",
      release: key?.release ?? "",
      maxConsumers: key?.maxConsumers ?? "",
      pools: (key?.pools.nodes ?? []).map(({ pool, quantity }) =>
        poolRow(pool.id, quantity, pool.product.name),
      ),
    },
  });
  // Saving a part of a key's pools would drop the rest.
  const hasAllPools = !key || key.pools.totalCount === key.pools.nodes.length;

  function input() {
    const { name, description, environmentId, release, maxConsumers, pools } = form.values;
    return {
      name,
      description: description || null,
      environmentId: environmentId || null,
      release: release || null,
      maxConsumers: maxConsumers === "" ? null : Number(maxConsumers),
      pools: hasAllPools ? pools.map(({ poolId, quantity }) => ({ poolId, quantity })) : undefined,
    };
  }
  return { form, input, hasAllPools };
}

type KeyFieldsProps = Omit<ReturnType<typeof useKeyForm>, "input"> & { ownerKey: string };

export function KeyFields({ form, hasAllPools, ownerKey }: KeyFieldsProps) {
  const read = useRead(KeyEnvironmentsToChooseDocument, { key: ownerKey });
  const environments = read.data?.owner?.environments.nodes ?? [];
  return (
    <>
      <TextInput label="Name" required data-autofocus {...form.getInputProps("name")} />
      <TextInput label="Description" {...form.getInputProps("description")} />
      {hasAllPools && <Pools form={form} ownerKey={ownerKey} />}
      <SimpleGrid cols={{ base: 1, xs: 3 }}>
        <NativeSelect
          label="Environment"
          data={[
            { value: "", label: "None" },
            ...environments.map(({ id, name }) => ({ value: id, label: name })),
          ]}
          {...form.getInputProps("environmentId")}
          error={form.errors.environmentId ?? read.error?.message}
        />
        <TextInput label="Release" placeholder="Such as 9.4" {...form.getInputProps("release")} />
        <NumberInput
          label="Host limit"
          placeholder="None"
          {...form.getInputProps("maxConsumers")}
        />
      </SimpleGrid>
    </>
  );
}

function Pools({ form, ownerKey }: Omit<KeyFieldsProps, "hasAllPools">) {
  return (
    <Input.Wrapper
      label="Pools"
      labelElement="div"
      description="Each host that registers takes these units."
      error={form.errors.pools}
    >
      <Stack gap="xs" my={6}>
        {form.values.pools.map(({ row, label }, index) => (
          <Group key={row} gap="xs" align="start" wrap="nowrap">
            <PoolSelect
              aria-label={`Pool ${index + 1}`}
              flex={1}
              ownerKey={ownerKey}
              valueLabel={label}
              {...form.getInputProps(`pools.${index}.poolId`)}
              onChange={(poolId, choice) => {
                form.setFieldValue(`pools.${index}.poolId`, poolId ?? "");
                form.setFieldValue(`pools.${index}.label`, choice?.label);
              }}
            />
            <NumberInput
              aria-label={`Units of pool ${index + 1}`}
              w={88}
              min={1}
              required
              {...form.getInputProps(`pools.${index}.quantity`)}
            />
            <ActionIcon
              variant="subtle"
              color="gray"
              size={36}
              aria-label={`Remove pool ${index + 1}`}
              onClick={() => form.removeListItem("pools", index)}
            >
              <X size={16} />
            </ActionIcon>
          </Group>
        ))}
        <Button
          variant="default"
          size="xs"
          w="fit-content"
          leftSection={<Plus size={14} />}
          onClick={() => form.insertListItem("pools", poolRow())}
        >
          Add a pool
        </Button>
      </Stack>
    </Input.Wrapper>
  );
}
