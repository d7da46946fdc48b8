// One repository in one stage.

import { Box, Group, Text } from "@mantine/core";
import { CircleArrowUp, CircleCheck } from "lucide-react";

import type { RepositoryFormat, ServedAtFragment } from "../../api/generated";
import { ActionMenu } from "../../ui/actions";
import { AppLink, Named } from "../../ui/text";
import { AddressButton, repositoryOf } from "../repositories/distributions/ClientSetup";
import { DeleteDistribution } from "../repositories/distributions/DistributionDialog";
import { FORMATS } from "../repositories/formats";
import classes from "./Pipeline.module.css";

export interface Row {
  id: string;
  name: string;
  /** Missing for a distribution that serves no repository, which has a row of its own. */
  format?: RepositoryFormat;
}

export const rowOf = (distribution: ServedAtFragment): Row =>
  repositoryOf(distribution) ?? { id: distribution.id, name: distribution.basePath };

/** Whether a promotion would change what this stage serves. */
export const isBehind = (here?: ServedAtFragment, before?: ServedAtFragment) =>
  !!before?.publication && before.publication.id !== here?.publication?.id;

export function RowName({ id, name, format }: Row) {
  return (
    <Named detail={format && FORMATS[format].name}>
      {format ? <AppLink to={`/repositories/${id}`}>{name}</AppLink> : name}
    </Named>
  );
}

interface CellProps {
  row: Row;
  here?: ServedAtFragment;
  /** The repository's distribution in the stage that this one is promoted from. */
  before?: ServedAtFragment;
}

export function Cell(props: CellProps) {
  const { row, here, before } = props;
  const number = here?.publication?.version.number;
  return (
    <div
      className={classes.row}
      role="group"
      aria-label={row.name}
      data-behind={isBehind(here, before) || undefined}
    >
      <Box hiddenFrom="md">
        <RowName {...row} />
      </Box>
      <Group wrap="nowrap" gap={4} mih={28}>
        {number === undefined ? (
          <Text c="dimmed" mr="auto">
            {here ? "Unpublished" : "Not here"}
          </Text>
        ) : (
          <Text size="lg" fw={650} mr="auto">
            Version {number}
          </Text>
        )}
        {here && (
          <>
            <AddressButton distribution={here} />
            <ActionMenu
              of={here.basePath}
              items={[
                {
                  label: "Stop serving",
                  isDestructive: true,
                  dialog: <DeleteDistribution distribution={here} />,
                },
              ]}
            />
          </>
        )}
      </Group>
      <Group gap={6} wrap="nowrap" fz="xs" lh="xs" c="dimmed">
        <PromotionStatus {...props} />
      </Group>
    </div>
  );
}

function PromotionStatus({ row, here, before }: CellProps) {
  const from = here?.publication?.version.number;
  const to = before?.publication?.version.number;
  if (isBehind(here, before))
    return (
      <>
        <CircleArrowUp size={14} color="var(--mantine-color-orange-light-color)" />
        {from === to ? (
          "Republished"
        ) : (
          <AppLink to={`/repositories/${row.id}`} parameters={{ from, to }} size="xs">
            Version {to} is waiting
          </AppLink>
        )}
      </>
    );
  if (before?.publication)
    return (
      <>
        <CircleCheck size={14} color="var(--good)" />
        Same as {before.environment?.name}
      </>
    );
  return here && (here.repository ? "Follows each publish" : "Stays at this version");
}
