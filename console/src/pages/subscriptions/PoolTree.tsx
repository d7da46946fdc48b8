// A pool and its sub-pools as a tree of bars on one scale. A sub-pool's bar lies below its share of
// the parent's delegated units.

import { SegmentedControl } from "@mantine/core";

import {
  type SubPoolPageFragment,
  SubPoolsDocument,
  type TreePoolFragment,
  type WholePoolFragment,
} from "../../api/generated";
import { useRead } from "../../api/read";
import { ActionMenu } from "../../ui/actions";
import { useAddress } from "../../ui/address";
import { Card } from "../../ui/layout";
import { AppLink } from "../../ui/text";
import { BarPlace, Branch, BranchName, MoreBranches, PendingBranches, Tree } from "../../ui/Tree";
import { UnitsBar, UnitsLegend } from "../../ui/UnitsBar";
import { counted } from "../../ui/words";
import { poolActions } from "./poolActions";
import { SplitPool } from "./SplitPool";

const TITLES = {
  name: "Owner",
  bar: "Units",
  figures: ["Granted", "Consumed", "Delegated", "Available"],
};
const WIDTHS = [
  { value: "scaled", label: "To scale" },
  { value: "full", label: "Full width" },
];
const NARROWEST_BAR = "4px";

type Pool = TreePoolFragment & { children?: Page };
type Page = Pick<SubPoolPageFragment, "pageInfo"> & { nodes: Pool[] };

interface Placed {
  pool: Pool;
  /** How many units the whole width stands for. Null gives each bar the whole width. */
  scale: number | null;
  /** How many units lie to the left of this pool's bar. */
  start: number;
  isTop?: boolean;
}

export function PoolTree({ pool }: { pool: WholePoolFragment }) {
  const address = useAddress();
  const scale = pool.granted === null ? null : pool.granted + pool.shortfall || null;
  const width = address.get("bars") === "full" ? "full" : "scaled";
  return (
    <Card
      title="Where the units went"
      flush
      tools={
        <>
          <UnitsLegend withShortfall={pool.shortfall > 0} />
          {scale !== null && pool.subPools.totalCount > 0 && (
            <SegmentedControl
              aria-label="Bars"
              size="xs"
              ml={{ sm: "sm" }}
              data={WIDTHS}
              value={width}
              onChange={(bars) =>
                address.set({ bars: bars === "full" ? bars : null }, { replace: true })
              }
            />
          )}
        </>
      }
    >
      <Tree label="Pool tree" titles={TITLES}>
        <PoolBranch pool={pool} scale={width === "full" ? null : scale} start={0} isTop />
      </Tree>
    </Card>
  );
}

function PoolBranch({ isTop, ...placed }: Placed) {
  const { pool, start } = placed;
  const { key, displayName, subOwners } = pool.owner;
  const count = pool.subPools.totalCount;
  const below = { ...placed, start: start + pool.consumed };
  const maySplit = pool.available !== 0 && subOwners.totalCount > 0;
  return (
    <Branch
      label={displayName}
      name={
        <BranchName
          title={displayName}
          detail={count ? `${key} · ${counted(count, "sub-pool")}` : key}
        >
          {isTop ? (
            displayName
          ) : (
            <AppLink to={`/subscriptions/${pool.id}`} inherit fw={600} c="inherit">
              {displayName}
            </AppLink>
          )}
        </BranchName>
      }
      bar={<PlacedBar {...placed} isTop={isTop} />}
      figures={[pool.granted, pool.consumed, pool.delegated, pool.available]}
      actions={
        <ActionMenu
          of={displayName}
          items={[
            maySplit && { label: "Split", dialog: <SplitPool pool={pool} /> },
            ...poolActions(pool, !!isTop),
          ]}
        />
      }
      hasChildren={count > 0}
      startsOpen={!!pool.children}
    >
      {pool.children ? (
        <SubPools {...below} page={pool.children} />
      ) : (
        <FetchedSubPools {...below} />
      )}
    </Branch>
  );
}

function PlacedBar({ pool, scale, start, isTop }: Placed) {
  const size = (pool.granted ?? 0) + pool.shortfall;
  const width = scale ? `max(${NARROWEST_BAR}, ${(100 * size) / scale}%)` : "100%";
  const left = scale ? `min(${(100 * start) / scale}%, 100% - ${width})` : "0";
  return (
    <BarPlace left={left} width={width} isJoinedToParent={scale !== null && !isTop}>
      <UnitsBar pool={pool} height={26} minWidth={0} />
    </BarPlace>
  );
}

function SubPools({ pool, page, scale, start }: Placed & { page: Page }) {
  const startOf = (index: number) =>
    page.nodes.slice(0, index).reduce((sum, one) => sum + (one.granted ?? 0), start);
  return (
    <>
      {page.nodes.map((child, index) => (
        <PoolBranch key={child.id} pool={child} scale={scale} start={startOf(index)} />
      ))}
      {page.pageInfo.hasNextPage && (
        <MoreBranches>
          <FetchedSubPools
            pool={pool}
            scale={scale}
            start={startOf(page.nodes.length)}
            after={page.pageInfo.endCursor}
          />
        </MoreBranches>
      )}
    </>
  );
}

function FetchedSubPools({ after, ...placed }: Placed & { after?: string | null }) {
  const read = useRead(SubPoolsDocument, { id: placed.pool.id, after });
  const node = read.data?.node;
  if (node?.__typename !== "Pool") return <PendingBranches read={read} />;
  return <SubPools {...placed} page={node.children} />;
}
