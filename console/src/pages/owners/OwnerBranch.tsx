import { Group, Progress, Text } from "@mantine/core";

import {
  type OwnerRowFragment,
  type SubOwnerPageFragment,
  SubOwnersDocument,
} from "../../api/generated";
import { useRead } from "../../api/read";
import { ActionMenu } from "../../ui/actions";
import { AppLink } from "../../ui/text";
import { Branch, BranchName, MoreBranches, PendingBranches } from "../../ui/Tree";
import { useOwner, useViewer } from "../../ui/viewer";
import { counted, number } from "../../ui/words";
import { CreateOwner } from "./CreateOwner";
import { CreateToken } from "./CreateToken";
import { DeleteOwner } from "./DeleteOwner";
import { ChooseContentAccess, MoveOwner, RenameOwner } from "./ownerDialogs";

interface OwnerProps {
  owner: OwnerRowFragment;
  mayChooseAccess: boolean;
}

interface OwnerBranchProps extends OwnerProps {
  /** The first page of the owner's children, if it was fetched with the owner. */
  firstPage?: SubOwnerPageFragment;
  /** The owner is a search result. Its parent is not drawn above it, so the row names it. */
  isMatch?: boolean;
}

export function OwnerBranch({ firstPage, isMatch, ...props }: OwnerBranchProps) {
  const { key, displayName, usage, parent, contentAccess } = props.owner;
  const details = [
    key,
    isMatch && parent && `in ${parent.displayName}`,
    usage.owners > 1 && counted(usage.owners - 1, "sub-owner"),
    contentAccess === "POOLS" && "simple content access",
  ];
  return (
    <Branch
      label={displayName}
      name={
        <BranchName title={displayName} detail={details.filter(Boolean).join(" · ")}>
          <AppLink to="/" parameters={{ owner: key }} inherit fw={600} c="inherit">
            {displayName}
          </AppLink>
        </BranchName>
      }
      bar={<UsageBar usage={usage} />}
      figures={[usage.consumers, usage.pools, usage.repositories]}
      actions={<OwnerActions {...props} />}
      hasChildren={usage.owners > 1}
      startsOpen={!!firstPage}
      isCurrent={key === useOwner().key}
    >
      {firstPage ? <SubOwners {...props} page={firstPage} /> : <FetchedSubOwners {...props} />}
    </Branch>
  );
}

function SubOwners({ page, ...props }: OwnerProps & { page: SubOwnerPageFragment }) {
  return (
    <>
      {page.nodes.map((child) => (
        <OwnerBranch key={child.key} {...props} owner={child} />
      ))}
      {page.pageInfo.hasNextPage && (
        <MoreBranches>
          <FetchedSubOwners {...props} after={page.pageInfo.endCursor} />
        </MoreBranches>
      )}
    </>
  );
}

function FetchedSubOwners({ after, ...props }: OwnerProps & { after?: string | null }) {
  const read = useRead(SubOwnersDocument, { key: props.owner.key, after });
  const page = read.data?.owner?.children;
  return page ? <SubOwners {...props} page={page} /> : <PendingBranches read={read} />;
}

function UsageBar({ usage }: Pick<OwnerRowFragment, "usage">) {
  const { unitsConsumed, unitsGranted, shortfall } = usage;
  if (!unitsGranted && !unitsConsumed)
    return (
      <Text size="xs" c="dimmed">
        No counted units
      </Text>
    );
  const words = `${number(unitsConsumed)} of ${counted(unitsGranted, "unit")}`;
  return (
    <>
      <Group justify="space-between" gap="xs" mb={4} fz="xs">
        {words}
        {shortfall > 0 && (
          <Text inherit fw={600} c="var(--bad)">
            {number(shortfall)} short
          </Text>
        )}
      </Group>
      <Progress
        aria-label={words}
        value={Math.min(100, (100 * unitsConsumed) / unitsGranted)}
        color={shortfall ? "var(--bad)" : "var(--units-consumed)"}
        bg="var(--units-available)"
        radius={4}
      />
    </>
  );
}

function OwnerActions({ owner, mayChooseAccess }: OwnerProps) {
  // Only an admin of an owner above may move or delete this one.
  const isBelow = owner.key !== useViewer().homeKey;
  return (
    <ActionMenu
      of={owner.displayName}
      items={[
        {
          label: "Create sub-owner",
          dialog: <CreateOwner parent={owner.key} parentName={owner.displayName} />,
        },
        { label: "Create token", dialog: <CreateToken owner={owner} /> },
        { label: "Rename", dialog: <RenameOwner owner={owner} /> },
        mayChooseAccess && {
          label: "Content access",
          dialog: <ChooseContentAccess owner={owner} />,
        },
        isBelow && { label: "Move", dialog: <MoveOwner owner={owner} /> },
        isBelow && { label: "Delete", dialog: <DeleteOwner owner={owner} />, isDestructive: true },
      ]}
    />
  );
}
