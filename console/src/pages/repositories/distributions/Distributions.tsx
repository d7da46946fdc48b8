import { Group, Text } from "@mantine/core";
import { Globe, Plus } from "lucide-react";

import { RepositoryDistributionsDocument, type ServedAtFragment } from "../../../api/generated";
import { useRead } from "../../../api/read";
import { Action, ActionMenu } from "../../../ui/actions";
import { Card } from "../../../ui/layout";
import { type Column, List } from "../../../ui/List";
import { Empty, Loaded } from "../../../ui/states";
import { AppLink, Named } from "../../../ui/text";
import { FORMATS } from "../formats";
import { repositoryIn, type RepositoryProps, useLocalPaging } from "../repository";
import { ACCESS } from "./access";
import { AddressButton } from "./ClientSetup";
import { CreateSigningKey, DeleteDistribution, EditDistribution } from "./DistributionDialog";

export function Distributions({ repository }: RepositoryProps) {
  const page = useLocalPaging();
  const read = useRead(RepositoryDistributionsDocument, { id: repository.id, ...page.variables });
  const columns: Column<ServedAtFragment>[] = [
    {
      title: "Path",
      cell: ({ basePath, signingKey }) => (
        <Named detail={signingKey && `Signed with ${signingKey.name}`}>
          <Text fw={500}>{basePath}</Text>
        </Named>
      ),
    },
    {
      title: "Serves",
      cell: ({ publication, repository: followed }) => (
        <>
          {publication ? `Version ${publication.version.number}` : "Nothing yet"}
          {followed && (
            <Text size="xs" c="dimmed">
              Follows each publish
            </Text>
          )}
        </>
      ),
    },
    {
      title: "Environment",
      isMinor: true,
      cell: ({ environment }) =>
        environment && (
          <AppLink to="/environments" parameters={{ owner: repository.owner.key }}>
            {environment.name}
          </AppLink>
        ),
    },
    {
      title: "Who may download",
      isMinor: true,
      cell: ({ access, contentSet }) => <Named detail={contentSet?.name}>{ACCESS[access]}</Named>,
    },
    {
      cell: (distribution) => (
        <Group gap={4} wrap="nowrap">
          <AddressButton distribution={distribution} />
          <ActionMenu
            of={distribution.basePath}
            items={[
              {
                label: "Edit",
                dialog: <EditDistribution repository={repository} distribution={distribution} />,
              },
              {
                label: "Delete",
                isDestructive: true,
                dialog: <DeleteDistribution distribution={distribution} />,
              },
            ]}
          />
        </Group>
      ),
    },
  ];
  const tools = (
    <>
      {FORMATS[repository.format].hasSignatures && (
        <Action
          label="New signing key"
          size="xs"
          dialog={<CreateSigningKey ownerKey={repository.owner.key} />}
        />
      )}
      <Action
        label="New distribution"
        icon={Plus}
        size="xs"
        dialog={<EditDistribution repository={repository} />}
      />
    </>
  );
  return (
    <Loaded read={read}>
      {({ node }) => (
        <Card title="Where it is served" flush tools={tools}>
          <List
            label="Distributions"
            rows={repositoryIn(node)?.distributions ?? { nodes: [] }}
            columns={columns}
            onPage={page.turn}
            empty={
              <Empty title="Not served yet" icon={Globe}>
                A distribution gives a published version an address for clients.
              </Empty>
            }
          />
        </Card>
      )}
    </Loaded>
  );
}
