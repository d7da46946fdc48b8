import { Box, Group, SegmentedControl, SimpleGrid, Text } from "@mantine/core";
import { ArrowRight, GitCompareArrows } from "lucide-react";

import {
  type DiffListsFragment,
  RepositoryDiffDocument,
  type RepositoryFormat,
} from "../../../api/generated";
import { useRead } from "../../../api/read";
import { type UrlParameters, useAddress } from "../../../ui/address";
import { SearchFilter } from "../../../ui/filters";
import { Card } from "../../../ui/layout";
import { Empty, Loaded, NoMatch } from "../../../ui/states";
import { number, sentence } from "../../../ui/words";
import { FORMATS } from "../formats";
import { repositoryIn, useLocalPaging } from "../repository";
import { Advisories } from "./Advisories";
import { ChangeList } from "./ChangeList";
import type { Comparison } from "./Timeline";
import { VersionSelect } from "./VersionSelect";

const FILE_LISTS = ["added", "removed", "changed"] as const;
const PACKAGE_LISTS = ["packages", "added", "removed"] as const;

export function Diff({ repository, from, to }: Comparison) {
  const address = useAddress();
  const lists = FORMATS[repository.format].hasPackages ? PACKAGE_LISTS : FILE_LISTS;
  const list = address.oneOf("list", lists) ?? lists[0];
  const search = list === "changed" ? null : address.get("search");
  const page = useLocalPaging(from, to, list, search);
  const advisories = useLocalPaging(from, to);
  const read = useRead(RepositoryDiffDocument, {
    id: repository.id,
    from,
    to,
    search,
    showsPackages: list === "packages",
    showsAdded: list === "added",
    showsRemoved: list === "removed",
    showsChanged: list === "changed",
    ...page.variables,
    advisoriesFirst: advisories.variables.first && 5,
    advisoriesAfter: advisories.variables.after,
    advisoriesLast: advisories.variables.last && 5,
    advisoriesBefore: advisories.variables.before,
  });
  /** Changes the address but keeps its cursors, so that the timeline stays on its page. */
  const show = (changes: UrlParameters) =>
    address.set({ after: address.get("after"), before: address.get("before"), ...changes });

  const choice = (
    <Group gap={6} wrap="nowrap">
      <VersionSelect
        repository={repository}
        label="From version"
        value={from}
        onChange={(from) => show({ from, to })}
      />
      <ArrowRight size={14} />
      <VersionSelect
        repository={repository}
        label="To version"
        value={to}
        onChange={(to) => show({ from, to })}
      />
    </Group>
  );
  const diff = repositoryIn(read.data?.node)?.diff;
  if (read.error || !diff || from === to)
    return (
      <Card title="Changes" tools={choice}>
        <Loaded read={read}>
          {() => (
            <Empty
              title={diff ? "Nothing to compare" : "There is no such version"}
              icon={GitCompareArrows}
            >
              Choose two versions to see what changed between them.
            </Empty>
          )}
        </Loaded>
      </Card>
    );
  return (
    <Card title="Changes" tools={choice} flush>
      <div aria-busy={read.isOutdated}>
        <Totals diff={diff} format={repository.format} />
        <Advisories diff={diff} onPage={advisories.turn} />
        <Group px="md" pb="xs" gap="xs" justify="space-between">
          <SegmentedControl
            aria-label="List of changes"
            data={lists.map((value) => ({ value, label: sentence(value) }))}
            value={list}
            onChange={(list) => show({ list })}
          />
          {list !== "changed" && <SearchFilter label="Search changes" />}
        </Group>
        <ChangeList
          diff={diff}
          onPage={page.turn}
          empty={search ? <NoMatch /> : <Empty title="None between these versions" />}
        />
      </div>
    </Card>
  );
}

function Totals({ diff, format }: { diff: DiffListsFragment; format: RepositoryFormat }) {
  const { hasPackages, hasAdvisories } = FORMATS[format];
  // The totals count builds, as an upgrade adds one build of a package and may remove another.
  const units = hasPackages ? "Builds" : "Files";
  return (
    <SimpleGrid cols={3} p="md">
      <Total label={`${units} added`} sign="+" count={diff.added.totalCount} colour="var(--good)" />
      <Total
        label={`${units} removed`}
        sign="−"
        count={diff.removed.totalCount}
        colour="var(--bad)"
      />
      {hasAdvisories && <Total label="New advisories" count={diff.addedErrata.totalCount} />}
    </SimpleGrid>
  );
}

function Total({
  label,
  sign,
  count,
  colour,
}: {
  label: string;
  sign?: string;
  count: number;
  colour?: string;
}) {
  return (
    <Box role="group" aria-label={label}>
      <Text fz={{ base: "xl", sm: 26 }} fw={650} lh={1.2} c={count ? colour : "dimmed"}>
        {count > 0 && sign}
        {number(count)}
      </Text>
      <Text size="xs" c="dimmed" fw={600}>
        {label}
      </Text>
    </Box>
  );
}
