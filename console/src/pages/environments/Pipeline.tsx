import { Badge, Box, Group, Paper, Text, Title } from "@mantine/core";
import { ArrowRight, ChevronRight, Plus, Undo2 } from "lucide-react";

import type { ServedAtFragment, StageFragment } from "../../api/generated";
import { useMayWrite } from "../../shell/viewer";
import { Action, ActionMenu } from "../../ui/actions";
import { AppLink, Named } from "../../ui/text";
import { counted } from "../../ui/words";
import { AddressButton, repositoryOf } from "../repositories/ClientSetup";
import { DeleteDistribution } from "../repositories/DistributionDialog";
import { AddRepository, DeleteEnvironment, EditEnvironment } from "./EnvironmentDialogs";
import { Promote, RollBack } from "./MoveDialogs";
import classes from "./Pipeline.module.css";

interface Row {
  id: string;
  name: string;
  /** False for a distribution that serves no repository, which has a row of its own. */
  isRepository: boolean;
}

function rowOf(distribution: ServedAtFragment): Row {
  const repository = repositoryOf(distribution);
  const { id, name } = repository ?? { id: distribution.id, name: distribution.basePath };
  return { id, name, isRepository: !!repository };
}

const servedIn = (stage: StageFragment | undefined, row: Row) =>
  stage?.distributions.nodes.find((distribution) => rowOf(distribution).id === row.id);

export function Pipeline({ stages }: { stages: StageFragment[] }) {
  const served = stages.flatMap(({ distributions }) => distributions.nodes.map(rowOf));
  const rows = [...new Map(served.map((row) => [row.id, row])).values()].sort((a, b) =>
    a.name.localeCompare(b.name),
  );
  const mayWrite = useMayWrite();
  return (
    <div className={classes.pipeline}>
      {stages.map((stage, index) => {
        const prior = stages.find(({ id }) => id === stage.prior?.id);
        return (
          <Paper
            key={stage.id}
            component="section"
            aria-label={stage.name}
            withBorder
            className={classes.stage}
            style={{ gridRow: `span ${1 + Math.max(rows.length, 1) + Number(mayWrite)}` }}
          >
            {prior && prior === stages[index - 1] && (
              <ChevronRight size={18} className={classes.arrow} />
            )}
            <Heading stage={stage} />
            {rows.map((row) => (
              <Cell
                key={row.id}
                row={row}
                here={servedIn(stage, row)}
                before={servedIn(prior, row)}
              />
            ))}
            {rows.length === 0 && (
              <Text c="dimmed" className={classes.row}>
                It serves no repository yet.
              </Text>
            )}
            {mayWrite && (
              <Buttons
                stage={stage}
                prior={prior}
                isBehind={rows.some((row) => isBehind(servedIn(stage, row), servedIn(prior, row)))}
              />
            )}
          </Paper>
        );
      })}
    </div>
  );
}

function Heading({ stage }: { stage: StageFragment }) {
  const { name, description, prior, consumers, contentSets, distributions } = stage;
  const unlisted = distributions.totalCount - distributions.nodes.length;
  const facts = [
    prior ? `After ${prior.name}` : "First stage",
    counted(consumers.totalCount, "host"),
    counted(contentSets.totalCount, "content set"),
    unlisted > 0 && `${counted(unlisted, "repository", "repositories")} not shown`,
  ];
  return (
    <Group justify="space-between" align="start" wrap="nowrap" gap="xs">
      <Box miw={0}>
        <Title order={2} fz="xl">
          {name}
        </Title>
        <Text size="xs" c="dimmed">
          {facts.filter(Boolean).join(" · ")}
        </Text>
        {description && (
          <Text mt={4} lineClamp={3}>
            {description}
          </Text>
        )}
      </Box>
      <ActionMenu
        of={name}
        items={[
          { label: "Edit", dialog: <EditEnvironment stage={stage} /> },
          prior && { label: "Add a repository", dialog: <AddRepository stage={stage} /> },
          { label: "Delete", isDestructive: true, dialog: <DeleteEnvironment stage={stage} /> },
        ]}
      />
    </Group>
  );
}

const isBehind = (here?: ServedAtFragment, before?: ServedAtFragment) =>
  !!before?.publication && before.publication.id !== here?.publication?.id;

function Cell({
  row,
  here,
  before,
}: {
  row: Row;
  here?: ServedAtFragment;
  before?: ServedAtFragment;
}) {
  const path = `/repositories/${row.id}`;
  const number = here?.publication?.version.number;
  const offered = before?.publication?.version.number;
  return (
    <Box className={classes.row} role="group" aria-label={row.name}>
      <Group justify="space-between" align="start" wrap="nowrap" gap={4}>
        <Box mr="auto" miw={0}>
          <Named
            detail={here && `${here.basePath}${here.repository ? " · follows each publish" : ""}`}
          >
            {row.isRepository ? <AppLink to={path}>{row.name}</AppLink> : row.name}
          </Named>
        </Box>
        {here && <AddressButton distribution={here} />}
        {here && (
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
        )}
      </Group>
      <Group gap="xs" mt={6}>
        {number === undefined ? (
          <Text c="dimmed">{here ? "Nothing published" : "Not here"}</Text>
        ) : (
          <Badge size="lg" color={isBehind(here, before) ? "orange" : "green"}>
            Version {number}
          </Badge>
        )}
        {isBehind(here, before) && (
          <AppLink to={path} parameters={{ from: number, to: offered }} size="xs">
            Version {offered} is waiting
          </AppLink>
        )}
      </Group>
    </Box>
  );
}

function Buttons({
  stage,
  prior,
  isBehind,
}: {
  stage: StageFragment;
  prior?: StageFragment;
  isBehind: boolean;
}) {
  return (
    <Group gap="xs" className={classes.row}>
      {stage.prior ? (
        <>
          <Action
            label="Promote"
            icon={ArrowRight}
            size="xs"
            isPrimary={isBehind}
            dialog={<Promote stage={stage} prior={prior} />}
          />
          {stage.distributions.totalCount > 0 && (
            <Action label="Roll back" icon={Undo2} size="xs" dialog={<RollBack stage={stage} />} />
          )}
        </>
      ) : (
        <Action
          label="Add a repository"
          icon={Plus}
          size="xs"
          dialog={<AddRepository stage={stage} />}
        />
      )}
    </Group>
  );
}
