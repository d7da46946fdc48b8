import { Badge, Text } from "@mantine/core";
import type { ReactNode } from "react";

import type {
  ChangedPackageFragment,
  DiffListsFragment,
  UnitPageFragment,
} from "../../../api/generated";
import type { Cursors } from "../../../ui/address";
import { type Column, List } from "../../../ui/List";
import { Named } from "../../../ui/text";
import { bytes, sentence, versionText } from "../../../ui/words";
import { FromTo } from "../marks";

const COLOURS = {
  ADDED: "green",
  REMOVED: "red",
  UPGRADED: "blue",
  DOWNGRADED: "orange",
  REBUILT: "gray",
};

const sizeOf = ({ size }: { size: number | null }) => (size === null ? "Unknown" : bytes(size));

export const UNIT_COLUMNS: Column<UnitPageFragment["nodes"][number]>[] = [
  {
    title: "Name",
    cell: ({ path, package: build }) => (
      <Named detail={build && path}>
        {build ? `${build.name} ${versionText(build.version)}` : path}
      </Named>
    ),
  },
  { title: "Size", isNumber: true, width: 100, cell: sizeOf },
];

const PACKAGE_COLUMNS: Column<ChangedPackageFragment>[] = [
  {
    title: "Package",
    cell: ({ name, arch }) => (
      <Named>
        <Text span fw={500}>
          {name}
        </Text>{" "}
        <Text span size="xs" c="dimmed">
          {arch}
        </Text>
      </Named>
    ),
  },
  {
    title: "Version",
    cell: ({ from, to }) => {
      const [before, after] = [from?.package?.version, to?.package?.version];
      if (before && after) return <FromTo from={versionText(before)} to={versionText(after)} />;
      return (
        <Text
          span
          c={after ? "var(--good)" : "dimmed"}
          fw={after ? 600 : undefined}
          td={after ? undefined : "line-through"}
          style={{ overflowWrap: "anywhere", fontVariantNumeric: "normal" }}
        >
          {versionText(before ?? after ?? "")}
        </Text>
      );
    },
  },
  {
    title: "Change",
    width: 110,
    isMinor: true,
    cell: ({ kind }) => (
      <Badge color={COLOURS[kind]} miw="max-content">
        {sentence(kind)}
      </Badge>
    ),
  },
];

interface ChangeListProps {
  diff: DiffListsFragment;
  empty: ReactNode;
  onPage: (cursors: Cursors) => void;
}

/** Shows whichever list the diff was asked for. */
export function ChangeList({ diff, ...rest }: ChangeListProps) {
  const { packageChanges, changedContent, addedContent, removedContent } = diff;
  if (packageChanges)
    return (
      <List label="Changed packages" rows={packageChanges} columns={PACKAGE_COLUMNS} {...rest} />
    );
  if (changedContent)
    return (
      <List
        label="Changed files"
        rows={changedContent}
        columns={[
          { title: "Name", cell: ({ to }) => <Named>{to.path}</Named> },
          {
            title: "Size",
            isNumber: true,
            cell: ({ from, to }) => <FromTo from={sizeOf(from)} to={sizeOf(to)} />,
          },
        ]}
        {...rest}
      />
    );
  const rows = addedContent ?? removedContent ?? { nodes: [] };
  return (
    <List label={addedContent ? "Added" : "Removed"} rows={rows} columns={UNIT_COLUMNS} {...rest} />
  );
}
