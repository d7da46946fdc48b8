import { Accordion, Badge, Group, Paper, Stack, Text } from "@mantine/core";
import { Bug, ShieldAlert, Sparkles } from "lucide-react";

import type { DiffListsFragment, NewAdvisoryFragment } from "../../../api/generated";
import type { Cursors } from "../../../ui/address";
import { Facts } from "../../../ui/layout";
import { Pager } from "../../../ui/List";
import { Named, OutsideLink } from "../../../ui/text";
import { counted, day, sentence } from "../../../ui/words";

// A full stop or a bracket after an address belongs to the sentence.
const ADDRESS = /(\bhttps?:\/\/[^\s<>"]*[^\s<>".,;:!?')\]])/i;

export function Advisories({
  diff,
  onPage,
}: {
  diff: DiffListsFragment;
  onPage: (cursors: Cursors) => void;
}) {
  const { addedErrata: added, removedErrata: removed } = diff;
  return (
    <>
      {added.totalCount > 0 && (
        <Paper withBorder mx="md" mb="md" style={{ overflow: "hidden" }}>
          <Accordion
            multiple
            mb={-1}
            styles={{ item: { borderColor: "var(--line)" }, label: { paddingBlock: 8 } }}
          >
            {added.nodes.map((advisory) => (
              <Advisory key={advisory.erratumId} {...advisory} />
            ))}
          </Accordion>
          <Pager rows={added} onPage={onPage} />
        </Paper>
      )}
      {removed.totalCount > 0 && (
        <Text size="xs" c="dimmed" mx="md" mb="md">
          {counted(removed.totalCount, "advisory", "advisories")} removed or revised:{" "}
          {removed.nodes.map(({ erratumId }) => erratumId).join(", ")}
          {removed.totalCount > removed.nodes.length && ", …"}
        </Text>
      )}
    </>
  );
}

function Advisory({
  erratumId,
  type,
  severity,
  title,
  issuedAt,
  description,
  cves,
  rebootSuggested,
}: NewAdvisoryFragment) {
  const isSecurity = type?.toLowerCase() === "security";
  const Icon = isSecurity ? ShieldAlert : type?.toLowerCase() === "bugfix" ? Bug : Sparkles;
  return (
    <Accordion.Item value={erratumId}>
      <Accordion.Control
        icon={<Icon size={18} color={isSecurity ? "var(--bad)" : "var(--mantine-color-dimmed)"} />}
      >
        <Group justify="space-between" gap={4} pr="xs">
          <Named detail={title}>
            <Text span fw={500}>
              {erratumId}
            </Text>
          </Named>
          {type && (
            <Badge color={isSecurity ? "red" : "gray"}>
              {sentence(type)}
              {severity && ` · ${severity}`}
            </Badge>
          )}
        </Group>
      </Accordion.Control>
      <Accordion.Panel>
        <Stack gap="xs">
          <Text style={{ whiteSpace: "pre-wrap" }}>
            {description
              ?.split(ADDRESS)
              .map((part, index) => (index % 2 ? <OutsideLink key={index} url={part} /> : part))}
          </Text>
          <Facts
            facts={{
              Issued: issuedAt && day(issuedAt),
              Fixes: cves.join(", "),
              Reboot: rebootSuggested && "Suggested",
            }}
          />
        </Stack>
      </Accordion.Panel>
    </Accordion.Item>
  );
}
