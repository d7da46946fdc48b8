import { Badge, Box, Group, Text } from "@mantine/core";
import { Pin } from "lucide-react";

import type { TimelineVersionFragment } from "../../../api/generated";
import { ActionMenu } from "../../../ui/actions";
import { useAddress } from "../../../ui/address";
import { Card } from "../../../ui/layout";
import { Pager } from "../../../ui/List";
import { AppLink, When } from "../../../ui/text";
import { counted } from "../../../ui/words";
import { EditDistribution } from "../distributions/DistributionDialog";
import { Counts, Places } from "../marks";
import type { RepositoryProps } from "../repository";
import { Publish } from "./PublishDialog";
import classes from "./Timeline.module.css";
import { DeleteVersion, PinVersion, RollBack, Trim, type VersionProps } from "./VersionDialogs";

export interface Comparison extends RepositoryProps {
  from: number;
  to: number;
}

const sizeOfChange = ({ addedContent, removedContent }: TimelineVersionFragment) =>
  addedContent.totalCount + removedContent.totalCount;

export function Timeline({ repository, from, to }: Comparison) {
  const { versions } = repository;
  const largest = Math.max(1, ...versions.nodes.map(sizeOfChange));
  const isCompared = (number: number) =>
    number > Math.min(from, to) && number <= Math.max(from, to);
  return (
    <div className={classes.timeline}>
      <Card
        title="Timeline"
        flush
        tools={
          <Text size="xs" c="dimmed">
            {counted(versions.totalCount, "version")}
          </Text>
        }
      >
        <ol className={classes.list}>
          {versions.nodes.map((version) => (
            <li
              key={version.id}
              aria-label={`Version ${version.number}`}
              className={classes.version}
              data-end={{ [from]: "from", [to]: "to" }[version.number]}
              data-compared={isCompared(version.number) || undefined}
            >
              <Heading repository={repository} version={version} />
              <ChangeBar version={version} largest={largest} />
              <Marks version={version} />
            </li>
          ))}
        </ol>
        <Pager rows={versions} />
      </Card>
    </div>
  );
}

function Heading({ repository, version }: VersionProps) {
  const address = useAddress();
  const { number, previous, pinned, publications, distributions } = version;
  const of = { repository, version };
  const publicationId = publications.nodes[0]?.id;
  const isLatest = number === repository.latestVersion.number;
  const mayDelete = !pinned && distributions.totalCount === 0 && repository.versions.totalCount > 1;
  const page = { after: address.get("after"), before: address.get("before") };
  return (
    <Group gap="xs" wrap="nowrap" mih={28}>
      <AppLink
        to={`/repositories/${repository.id}`}
        parameters={{ ...page, from: previous?.number ?? number, to: number }}
        fw={600}
        className={classes.link}
      >
        Version {number}
      </AppLink>
      <Text size="xs" c="dimmed" mr="auto">
        <When time={version.createdAt} />
      </Text>
      <ActionMenu
        of={`version ${number}`}
        items={[
          {
            label: publicationId ? "Publish again" : "Publish",
            dialog: <Publish repository={repository} number={number} />,
          },
          !!publicationId && {
            label: "Serve this version",
            dialog: <EditDistribution repository={repository} publicationId={publicationId} />,
          },
          !isLatest &&
            !repository.view && { label: "Roll back to this", dialog: <RollBack {...of} /> },
          { label: pinned ? "Unpin" : "Pin", dialog: <PinVersion {...of} /> },
          previous && {
            label: "Trim older versions",
            isDestructive: true,
            dialog: <Trim {...of} />,
          },
          mayDelete && { label: "Delete", isDestructive: true, dialog: <DeleteVersion {...of} /> },
        ]}
      />
    </Group>
  );
}

function ChangeBar({ version, largest }: { version: TimelineVersionFragment; largest: number }) {
  const added = version.addedContent.totalCount;
  const removed = version.removedContent.totalCount;
  if (added + removed === 0)
    return (
      <Text size="xs" c="dimmed">
        {version.previous ? "No file changed" : "Empty"}
      </Text>
    );
  // Bars grow by the square root. Otherwise a large first sync would make all others tiny.
  const percent = (100 * Math.sqrt((added + removed) / largest)) / (added + removed);
  return (
    <Group gap="xs" wrap="nowrap" pr={6}>
      <Box miw={84} pos="relative">
        <Counts added={added} removed={removed} />
      </Box>
      <div className={classes.bar} aria-hidden>
        {added > 0 && <Box component="span" w={`${added * percent}%`} bg="green.7" />}
        {removed > 0 && <Box component="span" w={`${removed * percent}%`} bg="red.6" />}
      </div>
    </Group>
  );
}

function Marks({ version }: { version: TimelineVersionFragment }) {
  const { distributions, publications, pinned, labels } = version;
  const isPublished = publications.nodes.length > 0;
  if (!isPublished && !pinned && labels.length === 0) return null;
  return (
    <Group gap={4} mt={6}>
      {distributions.totalCount > 0 ? (
        <Places of={distributions} />
      ) : (
        isPublished && <Badge color="green">Published</Badge>
      )}
      {pinned && (
        <Badge color="orange" leftSection={<Pin size={11} />}>
          Pinned
        </Badge>
      )}
      {labels.map(({ name, value }) => (
        <Badge key={name} color="gray">
          {value ? `${name}=${value}` : name}
        </Badge>
      ))}
    </Group>
  );
}
