// The filters of a remote, or of one source of a view.

import {
  Button,
  CloseButton,
  Group,
  Input,
  Paper,
  SimpleGrid,
  Stack,
  TagsInput,
  Text,
  TextInput,
} from "@mantine/core";
import type { FormErrors } from "@mantine/form";
import { Plus } from "lucide-react";

import type { ContentFilter, ErratumFilter, RepositoryFormat } from "../../api/generated";
import type { InputProps } from "./fields";
import { FORMATS } from "./formats";

interface RulesProps {
  form: { getInputProps: InputProps; errors: FormErrors };
  /** The path in the form of the object that has `include` and `exclude`. */
  path: string;
  format: RepositoryFormat;
}

const SIDES = { include: "Take only", exclude: "Leave out" };
const BLANK: ContentFilter = { names: null };

export function Rules({ form, path, format }: RulesProps) {
  const sides = Object.entries(SIDES).map(([side, title]) => {
    const { value, onChange } = form.getInputProps(`${path}.${side}`) as {
      value: ContentFilter[];
      onChange: (rules: ContentFilter[]) => void;
    };
    return { title, at: `${path}.${side}`, rules: value, set: onChange };
  });
  const errorAt = (at: string) =>
    Object.entries(form.errors).find(([field]) => `${field}.`.startsWith(`${at}.`))?.[1];
  return (
    <Stack gap="xs">
      {sides.flatMap(({ title, at, rules, set }) =>
        rules.map((rule, index) => (
          <Paper key={`${at}.${index}`} withBorder p="xs" role="group" aria-label={title}>
            <Group justify="space-between">
              <Text fw={600}>{title}</Text>
              <CloseButton
                size="sm"
                aria-label="Remove this rule"
                onClick={() => set(rules.toSpliced(index, 1))}
              />
            </Group>
            <RuleFields
              rule={rule}
              format={format}
              onChange={(changes) => set(rules.with(index, { ...rule, ...changes }))}
            />
            <Input.Error mt={4}>{errorAt(`${at}.${index}`)}</Input.Error>
          </Paper>
        )),
      )}
      <Group gap="xs">
        {sides.map(({ title, rules, set }) => (
          <Button
            key={title}
            variant="default"
            size="xs"
            leftSection={<Plus size={14} />}
            onClick={() => set([...rules, BLANK])}
          >
            {title}
          </Button>
        ))}
      </Group>
    </Stack>
  );
}

interface RuleFieldsProps {
  rule: ContentFilter;
  format: RepositoryFormat;
  onChange: (changes: ContentFilter) => void;
}

const orNull = (values: string[]) => (values.length ? values : null);

function RuleFields({ rule, format, onChange }: RuleFieldsProps) {
  const list = (name: "names" | "arches") => ({
    size: "xs",
    value: [rule[name] ?? []].flat(),
    onChange: (values: string[]) => onChange({ [name]: orNull(values) }),
  });
  const text = (name: "versionFrom" | "versionBelow") => ({
    size: "xs",
    value: rule[name] ?? "",
    onChange: ({ target }: { target: HTMLInputElement }) =>
      onChange({ [name]: target.value || null }),
  });
  function setErrata(changes: ErratumFilter) {
    const errata = { ...rule.errata, ...changes };
    onChange({ errata: Object.values(errata).some(Boolean) ? errata : null });
  }

  const example = (pattern: string) => (rule.names?.length ? undefined : `Such as ${pattern}`);
  const { hasPackages, hasAdvisories } = FORMATS[format];
  if (!hasPackages)
    return <TagsInput label="Paths" placeholder={example("*.iso")} {...list("names")} />;
  return (
    <SimpleGrid cols={{ base: 2, xs: hasAdvisories ? 3 : 2 }} spacing="xs" verticalSpacing={4}>
      <TagsInput label="Names" placeholder={example("kernel*")} {...list("names")} />
      <TextInput label="From version" {...text("versionFrom")} />
      <TextInput label="Below version" {...text("versionBelow")} />
      <TagsInput label="Architectures" {...list("arches")} />
      {hasAdvisories && (
        <>
          <TagsInput
            label="In advisories of type"
            size="xs"
            data={["security", "bugfix", "enhancement"]}
            value={[rule.errata?.types ?? []].flat()}
            onChange={(types) => setErrata({ types: orNull(types) })}
          />
          <TextInput
            label="In advisories issued before"
            type="date"
            size="xs"
            value={rule.errata?.issuedBefore?.slice(0, 10) ?? ""}
            onChange={({ target: { value } }) =>
              setErrata({ issuedBefore: value ? `${value}T00:00:00Z` : null })
            }
          />
        </>
      )}
    </SimpleGrid>
  );
}
