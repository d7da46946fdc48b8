import { Alert, Grid, Group, Stack, Text } from "@mantine/core";
import { Globe, History } from "lucide-react";

import { Action } from "../../../ui/actions";
import { Card } from "../../../ui/layout";
import { Empty } from "../../../ui/states";
import { EditDistribution } from "../distributions/DistributionDialog";
import { type RepositoryProps, useVersionNumber } from "../repository";
import { EditView } from "../views/ViewDialog";
import { Diff } from "./Diff";
import { Timeline } from "./Timeline";

export function Versions({ repository }: RepositoryProps) {
  const { latestVersion: latest, versions } = repository;
  const to = useVersionNumber("to") ?? latest.number;
  const toVersion = versions.nodes.find(({ number }) => number === to) ?? latest;
  const from = useVersionNumber("from") ?? toVersion.previous?.number ?? to;
  if (latest.number === 0) return <NoVersion repository={repository} />;
  return (
    <Stack>
      <NotServed repository={repository} />
      <Grid gap="md">
        <Grid.Col span={{ base: 12, md: 4 }}>
          <Timeline repository={repository} from={from} to={to} />
        </Grid.Col>
        <Grid.Col span={{ base: 12, md: 8 }}>
          <Diff repository={repository} from={from} to={to} />
        </Grid.Col>
      </Grid>
    </Stack>
  );
}

function NoVersion({ repository }: RepositoryProps) {
  const { remote, view } = repository;
  const makeView = <Action label="Make it a view" dialog={<EditView repository={repository} />} />;
  return (
    <Card>
      <Empty title="Nothing in it yet" icon={History} action={!remote && !view && makeView}>
        {remote && "Its first sync makes version 1."}
        {view && "Its first refresh makes version 1."}
        {!remote &&
          !view &&
          "It can sync from a remote, take uploads, or be a filtered view of other repositories."}
      </Empty>
    </Card>
  );
}

function NotServed({ repository }: RepositoryProps) {
  if (repository.distributions.totalCount > 0) return null;
  const isPublished = repository.latestVersion.publications.totalCount > 0;
  return (
    <Alert icon={<Globe />} role="note" py="xs" styles={{ wrapper: { alignItems: "center" } }}>
      <Group justify="space-between" gap="xs">
        <Text>
          Clients cannot reach it yet. It needs {!isPublished && "a published version and "}a
          distribution.
        </Text>
        <Action
          label="New distribution"
          size="xs"
          dialog={<EditDistribution repository={repository} />}
        />
      </Group>
    </Alert>
  );
}
