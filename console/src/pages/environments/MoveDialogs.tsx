// A promotion and a roll-back each show the moves of their dry run first.

import { Checkbox, Text } from "@mantine/core";
import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";

import { type Problem, useChange } from "../../api/change";
import { request } from "../../api/client";
import {
  PromoteEnvironmentDocument,
  RollBackEnvironmentDocument,
  type StageFragment,
  type StageMoveFragment,
} from "../../api/generated";
import { ChangeDialog, Problems } from "../../ui/ChangeDialog";
import { Card } from "../../ui/layout";
import { List } from "../../ui/List";
import { Failed, Loading } from "../../ui/states";
import { Named } from "../../ui/text";
import { counted } from "../../ui/words";
import { repositoryOf } from "../repositories/distributions/ClientSetup";
import { RELEASE_CHANGE } from "../repositories/distributions/DistributionDialog";
import { formatOrFiles } from "../repositories/formats";
import { FromTo } from "../repositories/marks";

interface DryRun {
  moves: StageMoveFragment[];
  userErrors: Problem[];
}

/** Runs a dry run that live updates do not refresh, so that the user confirms what they read. */
const useDryRun = (key: unknown[], run: () => Promise<DryRun>) =>
  useQuery({ queryKey: ["dry run", ...key], queryFn: run, staleTime: "static", gcTime: 0 });

export function Promote({
  stage: { id, name, ...stage },
  prior,
}: {
  stage: StageFragment;
  prior?: StageFragment;
}) {
  const change = useChange(PromoteEnvironmentDocument);
  const [allowReleaseChange, setAllowReleaseChange] = useState(false);
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const dryRun = useDryRun(["promote", id, allowReleaseChange], async () => {
    const input = { id, allowReleaseChange, dryRun: true };
    return (await request(PromoteEnvironmentDocument, { input })).environmentPromote;
  });
  const chosen = (dryRun.data?.moves ?? []).flatMap(({ basePath, to }) =>
    to && !leftOut.includes(basePath) ? [to] : [],
  );
  const hasSuites = prior?.distributions.nodes.some(
    (one) => formatOrFiles(repositoryOf(one)?.format).hasSuites,
  );

  async function send(input: Parameters<typeof change.send>[0]) {
    const payload = await change.send(input);
    // After a refusal such as STALE, the user needs the moves as they are now.
    if (!payload) void dryRun.refetch();
    return payload;
  }

  return (
    <ChangeDialog
      title={`Promote ${stage.prior?.name} to ${name}`}
      verb="Promote"
      size="lg"
      isDisabled={chosen.length === 0}
      change={{ ...change, send }}
      input={() => ({
        id,
        allowReleaseChange,
        repositoryIds: leftOut.length ? chosen.map(({ version }) => version.repository.id) : null,
        expectedPublicationIds: chosen.map((publication) => publication.id),
      })}
      onDone={({ moves }) =>
        `${counted(moves.length, "repository", "repositories")} promoted to ${name}.`
      }
    >
      <Moves
        dryRun={dryRun}
        empty={`${name} already serves all that ${stage.prior?.name} serves.`}
        choice={({ basePath }) => (
          <Checkbox
            aria-label={`Promote ${basePath}`}
            checked={!leftOut.includes(basePath)}
            onChange={({ target }) =>
              setLeftOut(
                target.checked ? leftOut.filter((one) => one !== basePath) : [...leftOut, basePath],
              )
            }
          />
        )}
      />
      {hasSuites && (
        <Checkbox
          {...RELEASE_CHANGE}
          checked={allowReleaseChange}
          onChange={({ target }) => setAllowReleaseChange(target.checked)}
        />
      )}
    </ChangeDialog>
  );
}

export function RollBack({ stage: { id, name } }: { stage: StageFragment }) {
  const dryRun = useDryRun(["roll back", id], async () => {
    const input = { id, dryRun: true };
    return (await request(RollBackEnvironmentDocument, { input })).environmentRollBack;
  });
  return (
    <ChangeDialog
      title={`Roll back ${name}`}
      verb="Roll back"
      size="lg"
      isDestructive
      isDisabled={!dryRun.data?.moves.length}
      change={useChange(RollBackEnvironmentDocument)}
      input={() => ({ id })}
      onDone={() => `${name} is rolled back.`}
    >
      <Text>This undoes the last promotion. Hosts keep what they have installed.</Text>
      <Moves dryRun={dryRun} empty="Nothing would move." />
    </ChangeDialog>
  );
}

interface MovesProps {
  dryRun: UseQueryResult<DryRun>;
  empty: string;
  choice?: (move: StageMoveFragment) => ReactNode;
}

const served = (side: StageMoveFragment["to"]) =>
  side ? `Version ${side.version.number}` : "Not served";

function Move({ from, to }: StageMoveFragment) {
  if (from?.version.number === to?.version.number) return `${served(to)}, republished`;
  return <FromTo from={served(from)} to={served(to)} />;
}

function Moves({ dryRun: { data, error, refetch }, empty, choice }: MovesProps) {
  if (error) return <Failed error={error} retry={() => void refetch()} />;
  if (!data) return <Loading />;
  if (data.userErrors.length) return <Problems problems={data.userErrors} />;
  return (
    <Card flush>
      <List
        label="Moves"
        rows={{ nodes: data.moves }}
        empty={<Text p="md">{empty}</Text>}
        columns={[
          ...(choice ? [{ cell: choice }] : []),
          {
            title: "Repository",
            cell: ({ basePath, from, to }) => (
              <Named detail={basePath}>{(to ?? from)?.version.repository.name}</Named>
            ),
          },
          { title: "Move", width: "40%", cell: (move) => <Move {...move} /> },
        ]}
      />
    </Card>
  );
}
