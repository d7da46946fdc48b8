// Who has the same stored copy of a product or a content set, and what a save does to that.

import { Alert, Avatar, Badge, Box, Center, Group, Stack, Text, ThemeIcon } from "@mantine/core";
import { GitFork, Lock, type LucideIcon, Share2, Users } from "lucide-react";

import type {
  OwnedProductFragment,
  OwnerNameFragment,
  SharersFragment,
  Sharing,
} from "../../api/generated";
import { Card } from "../../ui/layout";
import { counted, number } from "../../ui/words";

/** A product or a content set. */
export type CatalogueItem = Pick<
  OwnedProductFragment,
  "id" | "name" | "owner" | "locked" | "fingerprint" | "borrowers" | "peers"
>;

/** "Acme", "Acme and Globex", or "Acme and 3 others". */
function names(...groups: SharersFragment[]) {
  const [first, second] = groups.flatMap((group) => group.nodes);
  const others = groups.reduce((sum, group) => sum + group.totalCount, -1);
  if (!first || !second) return first?.displayName;
  return `${first.displayName} and ${others === 1 ? second.displayName : counted(others, "other")}`;
}

const WHY_LOCKED = "A manifest or a lending owner maintains it";

/** Shown in place of a locked row's actions. */
export const LockedMark = () => (
  <Center role="img" aria-label="Locked" title={WHY_LOCKED} c="dimmed" w={28}>
    <Lock size={14} />
  </Center>
);

export const LockedBadge = ({ item }: { item: CatalogueItem }) =>
  item.locked && (
    <Badge color="gray" miw="max-content" leftSection={<Lock size={11} />} title={WHY_LOCKED}>
      Locked
    </Badge>
  );

const OwnerAvatar = ({ owner }: { owner: OwnerNameFragment }) => (
  <Avatar name={owner.displayName} title={owner.displayName} color="blue" size={26} aria-hidden />
);

/** The owners that share the item, in short, for a row of a list. */
export function SharedWith({ item: { peers, borrowers } }: { item: CatalogueItem }) {
  const owners = [...peers.nodes, ...borrowers.nodes];
  if (owners.length === 0) return <Text c="dimmed">Not shared</Text>;
  return (
    <Group gap="xs" wrap="nowrap">
      <Avatar.Group spacing={4} visibleFrom="md">
        {owners.slice(0, 3).map((owner) => (
          <OwnerAvatar key={owner.key} owner={owner} />
        ))}
      </Avatar.Group>
      <Text lineClamp={3} style={{ overflowWrap: "anywhere" }}>
        {names(peers, borrowers)}
      </Text>
    </Group>
  );
}

/** The stored copy, with a branch for each way in which other owners have it. */
export function SharingCard({ item }: { item: CatalogueItem }) {
  const { owner, peers, borrowers, locked, fingerprint } = item;
  const isShared = peers.totalCount + borrowers.totalCount > 0;
  return (
    <Card title="Sharing">
      <Group gap="sm" wrap="nowrap">
        <ThemeIcon size={32} radius="xl">
          <Share2 size={16} />
        </ThemeIcon>
        <Box miw={0}>
          <Text fw={600}>{owner.displayName}</Text>
          <Text size="xs" c="dimmed" title={fingerprint}>
            {isShared ? "One stored copy" : "Not shared"} · {fingerprint.slice(0, 8)}
          </Text>
        </Box>
      </Group>
      <Branch
        icon={Users}
        title="Borrowers"
        note={locked ? "They follow their lender." : "They follow each edit."}
        sharers={borrowers}
      />
      <Branch
        icon={GitFork}
        title="Owners with equal data"
        note="An edit forks, and they keep theirs."
        sharers={peers}
      />
      {locked && (
        <Text size="xs" c="dimmed" mt="md">
          {WHY_LOCKED}, so it cannot be changed here.
        </Text>
      )}
    </Card>
  );
}

interface BranchProps {
  icon: LucideIcon;
  title: string;
  note: string;
  sharers: SharersFragment;
}

function Branch({ icon: Icon, title, note, sharers: { nodes, totalCount } }: BranchProps) {
  if (totalCount === 0) return null;
  return (
    <Stack
      role="group"
      aria-label={title}
      gap={6}
      ml={15}
      pl={27}
      pt="md"
      pos="relative"
      style={{ borderLeft: "2px solid var(--line)" }}
    >
      <ThemeIcon variant="default" size={26} radius="xl" pos="absolute" left={-14}>
        <Icon size={14} />
      </ThemeIcon>
      <div>
        <Text fw={600}>{title}</Text>
        <Text size="xs" c="dimmed">
          {note}
        </Text>
      </div>
      {nodes.map((owner) => (
        <Group key={owner.key} gap="xs" wrap="nowrap">
          <OwnerAvatar owner={owner} />
          <Text miw={0}>{owner.displayName}</Text>
        </Group>
      ))}
      {totalCount > nodes.length && (
        <Text c="dimmed">and {number(totalCount - nodes.length)} more</Text>
      )}
    </Stack>
  );
}

/** What a save will mean for the other owners. */
export function SaveForecast({ item: { owner, peers, borrowers } }: { item: CatalogueItem }) {
  const forks = peers.totalCount > 0;
  return (
    <Alert role="note" p="sm" icon={forks ? <GitFork size={18} /> : <Share2 size={18} />}>
      {forks &&
        `Saving forks it: ${owner.displayName} gets a copy of its own, and nothing changes for ${names(peers)}. `}
      {borrowers.totalCount > 0 &&
        `The change also reaches its ${borrowers.totalCount === 1 ? "borrower" : "borrowers"}: ${names(borrowers)}.`}
      {!forks && borrowers.totalCount === 0 && `Saving changes it for ${owner.displayName} alone.`}
    </Alert>
  );
}

const OUTCOMES: Record<Sharing, string> = {
  CREATED: "Created.",
  SHARED: "Saved and shared: another owner has exactly this data, so both use one stored copy.",
  UPDATED_IN_PLACE: "Saved in place: no other owner kept the old data.",
  FORKED: "Saved and forked: the other owners keep the old data.",
  UNCHANGED: "Nothing changed.",
};

/** The server tells only a superadmin what a write did to the stored copies. */
export const savedNotice = ({ sharing }: { sharing: Sharing | null }) =>
  sharing ? OUTCOMES[sharing] : "Saved.";
