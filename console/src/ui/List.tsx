// A table of one page of a connection.

import {
  Box,
  Button,
  Divider,
  Group,
  Table,
  Text,
  UnstyledButton,
  VisuallyHidden,
} from "@mantine/core";
import { ArrowDown, ArrowUp, ArrowUpDown } from "lucide-react";
import type { ReactNode } from "react";

import type { PagingFragment } from "../api/generated";
import { type Cursors, useAddress } from "./address";
import { number } from "./words";

export interface Column<Row> {
  /** A column without a title is the narrow one for a row's actions. */
  title?: string;
  /** Shown in place of the title. */
  heading?: ReactNode;
  cell: (row: Row) => ReactNode;
  /** The API's name for the order by this column. */
  sort?: string;
  isNumber?: boolean;
  /** Left out on a narrow screen. */
  isMinor?: boolean;
  width?: number | string;
}

export interface Connection<Row> {
  nodes: Row[];
  totalCount?: number;
  pageInfo?: PagingFragment;
}

interface ListProps<Row> {
  label: string;
  rows: Connection<Row>;
  columns: Column<Row>[];
  empty: ReactNode;
  /** Called to turn the page. By default, the cursors go into the address. */
  onPage?: (cursors: Cursors) => void;
}

/** The order in the address, for a query's `orderBy`. */
export function useOrder<Sort extends string>(sorts: readonly Sort[]) {
  const address = useAddress();
  const by = address.oneOf("sort", sorts);
  const direction: "ASC" | "DESC" = address.get("direction") === "DESC" ? "DESC" : "ASC";
  return by && { by, direction };
}

export function List<Row extends object>({ label, rows, columns, empty, onPage }: ListProps<Row>) {
  const cellProps = ({ isNumber, isMinor }: Column<Row>) => ({
    ta: isNumber ? ("right" as const) : undefined,
    visibleFrom: isMinor ? "md" : undefined,
  });
  return (
    <>
      {rows.nodes.length === 0 ? (
        empty
      ) : (
        <Box
          tabIndex={0}
          role="group"
          aria-label={label}
          pos="relative"
          style={{ overflowX: "auto" }}
        >
          <Table horizontalSpacing="md" verticalSpacing="xs" highlightOnHover>
            <Table.Thead>
              <Table.Tr>
                {columns.map((column, index) => (
                  <Table.Th key={index} {...cellProps(column)} w={column.title ? column.width : 1}>
                    {column.heading ?? <Heading title={column.title} sort={column.sort} />}
                  </Table.Th>
                ))}
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {rows.nodes.map((row, position) => (
                <Table.Tr key={"id" in row ? String(row.id) : position}>
                  {columns.map((column, index) => (
                    <Table.Td key={index} {...cellProps(column)}>
                      {column.cell(row)}
                    </Table.Td>
                  ))}
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        </Box>
      )}
      <Pager rows={rows} onPage={onPage} />
    </>
  );
}

function Heading({ title, sort }: { title?: string; sort?: string }) {
  const address = useAddress();
  if (!title) return <VisuallyHidden>Actions</VisuallyHidden>;
  if (!sort) return title;
  const isSorted = address.get("sort") === sort;
  const isAscending = isSorted && address.get("direction") !== "DESC";
  const Arrow = isAscending ? ArrowUp : isSorted ? ArrowDown : ArrowUpDown;
  return (
    <UnstyledButton
      fz="inherit"
      fw="inherit"
      onClick={() => address.set({ sort, direction: isAscending ? "DESC" : null })}
      title={`Sort ${isAscending ? "descending" : "ascending"}`}
    >
      {title} <Arrow size={12} style={{ verticalAlign: -1 }} />
    </UnstyledButton>
  );
}

export function Pager({ rows, onPage }: Pick<ListProps<object>, "rows" | "onPage">) {
  const address = useAddress();
  const { nodes, totalCount, pageInfo: page } = rows;
  if (!page || !(page.hasNextPage || page.hasPreviousPage)) return null;
  const turn = onPage ?? ((cursors: Cursors) => address.set({ ...cursors }));
  return (
    <>
      <Divider color="var(--line)" />
      <Group px="md" py="xs" gap="xs">
        <Text size="xs" c="dimmed" mr="auto">
          {totalCount !== undefined && `${number(nodes.length)} of ${number(totalCount)}`}
        </Text>
        <Button
          variant="default"
          size="xs"
          disabled={!page.hasPreviousPage}
          onClick={() => turn({ before: page.startCursor })}
        >
          Previous
        </Button>
        <Button
          variant="default"
          size="xs"
          disabled={!page.hasNextPage}
          onClick={() => turn({ after: page.endCursor })}
        >
          Next
        </Button>
      </Group>
    </>
  );
}
