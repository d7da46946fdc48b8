import { Box, Group, Paper, Text, Title } from "@mantine/core";
import { ArrowRight, Plus } from "lucide-react";

import type { StageFragment } from "../../api/generated";
import { Action, ActionMenu } from "../../ui/actions";
import { useMayWrite } from "../../ui/viewer";
import { counted } from "../../ui/words";
import { Cell, isBehind, type Row, RowName, rowOf } from "./Cell";
import { AddRepository, DeleteEnvironment, EditEnvironment } from "./EnvironmentDialogs";
import { Promote, RollBack } from "./MoveDialogs";
import classes from "./Pipeline.module.css";

const servedIn = (stage: StageFragment | undefined, row: Row) =>
  stage?.distributions.nodes.find((distribution) => rowOf(distribution).id === row.id);

export function Pipeline({ stages }: { stages: StageFragment[] }) {
  const served = stages.flatMap(({ distributions }) => distributions.nodes.map(rowOf));
  const rows = [...new Map(served.map((row) => [row.id, row])).values()].sort((a, b) =>
    a.name.localeCompare(b.name),
  );
  const mayWrite = useMayWrite();
  return (
    <Box
      className={classes.pipeline}
      style={{
        "--stages": stages.length,
        "--rows": 1 + Math.max(rows.length, 1) + Number(mayWrite),
      }}
    >
      <div className={classes.names}>
        <Text size="xs" c="dimmed" fw={600} mt="auto" className={classes.heading}>
          Repository
        </Text>
        {rows.map((row) => (
          <div key={row.id} className={classes.row}>
            <RowName {...row} />
          </div>
        ))}
        {rows.length === 0 && (
          <Text c="dimmed" className={classes.row}>
            None yet
          </Text>
        )}
      </div>
      {stages.map((stage, index) => {
        const prior = stages.find(({ id }) => id === stage.prior?.id);
        return (
          <Paper
            key={stage.id}
            component="section"
            aria-label={stage.name}
            withBorder
            className={classes.stage}
          >
            {prior && prior === stages[index - 1] && (
              <ArrowRight size={16} className={classes.arrow} />
            )}
            <Heading stage={stage} namesPrior={!prior || prior !== stages[index - 1]} />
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
                Nothing served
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
    </Box>
  );
}

/** `namesPrior` is for a stage that is not drawn right after the one it is promoted from. */
function Heading({ stage, namesPrior }: { stage: StageFragment; namesPrior: boolean }) {
  const { name, description, prior, consumers, contentSets, distributions } = stage;
  const unlisted = distributions.totalCount - distributions.nodes.length;
  const facts = [
    prior && namesPrior && `After ${prior.name}`,
    // Hosts in a sub-owner's environment of this name follow it too, and are not in this count.
    consumers.totalCount > 0 && `${counted(consumers.totalCount, "host")} of its own`,
    counted(contentSets.totalCount, "content set"),
    unlisted > 0 && `${counted(unlisted, "repository", "repositories")} not shown`,
  ];
  return (
    <Group justify="space-between" align="start" wrap="nowrap" gap={4} className={classes.heading}>
      <Box miw={0}>
        <Title order={2} fz="xl">
          {name}
        </Title>
        <Text size="xs" c="dimmed">
          {facts.filter(Boolean).join(" · ")}
        </Text>
        {description && (
          <Text size="xs" mt={4} lineClamp={2} title={description}>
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
    <div className={classes.row}>
      <Group gap={6}>
        {stage.prior ? (
          <>
            <Action
              label="Promote"
              size="xs"
              isPrimary={isBehind}
              dialog={<Promote stage={stage} prior={prior} />}
            />
            {stage.distributions.totalCount > 0 && (
              <Action label="Roll back" size="xs" dialog={<RollBack stage={stage} />} />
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
    </div>
  );
}
