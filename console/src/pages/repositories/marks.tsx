// Small summaries of a version, for the repositories' pages and the environments' page.

import { Badge, Group, Text, VisuallyHidden } from "@mantine/core";
import { Globe, Layers } from "lucide-react";

import type { PlacesFragment } from "../../api/generated";
import { number } from "../../ui/words";

export function Counts({ added, removed }: { added: number; removed: number }) {
  return (
    <Text span size="xs" fw={600} style={{ whiteSpace: "nowrap" }}>
      <Text span inherit c={added ? "var(--good)" : "dimmed"}>
        +{number(added)}
        <VisuallyHidden> added</VisuallyHidden>
      </Text>{" "}
      <Text span inherit c={removed ? "var(--bad)" : "dimmed"} ml={4}>
        −{number(removed)}
        <VisuallyHidden> removed</VisuallyHidden>
      </Text>
    </Text>
  );
}

/** Where something is served: each stage by its name, and any other distribution by its path. */
export function Places({ of }: { of: PlacesFragment }) {
  const more = of.totalCount - of.nodes.length;
  return (
    <Group gap={4} miw={0}>
      {of.nodes.map(({ basePath, environment }) => (
        <Badge
          key={basePath}
          leftSection={environment ? <Layers size={11} /> : <Globe size={11} />}
          title={`Served at ${basePath}`}
          maw="min(100%, 200px)"
        >
          {environment?.name ?? basePath}
        </Badge>
      ))}
      {more > 0 && <Badge color="gray">{number(more)} more</Badge>}
    </Group>
  );
}

/** An old and a new value, as "1.2 → 1.3". */
export function FromTo({ from, to }: { from: string; to: string }) {
  return (
    <span style={{ overflowWrap: "anywhere", fontVariantNumeric: "normal" }}>
      <Text span inherit c="dimmed">
        {from} →
      </Text>{" "}
      <Text span inherit fw={600} display="inline-block">
        {to}
      </Text>
    </span>
  );
}
