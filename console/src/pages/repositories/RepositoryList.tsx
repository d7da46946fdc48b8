import { Badge, Text } from "@mantine/core";
import { Database, Plus } from "lucide-react";

import { RepositoryListDocument, type RepositoryRowFragment } from "../../api/generated";
import { useRead } from "../../api/read";
import { Action } from "../../ui/actions";
import { useAddress, usePageVariables } from "../../ui/address";
import { SearchFilter } from "../../ui/filters";
import { JobBadge } from "../../ui/jobs";
import { Card } from "../../ui/layout";
import { type Column, List } from "../../ui/List";
import { Page } from "../../ui/Page";
import { Empty, Loaded, NoMatch } from "../../ui/states";
import { AppLink, Named, When } from "../../ui/text";
import { useOwner } from "../../ui/viewer";
import { counted } from "../../ui/words";
import { FORMATS, unitName } from "./formats";
import { Counts, Places } from "./marks";
import { CreateRepository } from "./RepositoryDialogs";

const COLUMNS: Column<RepositoryRowFragment>[] = [
  {
    title: "Repository",
    cell: ({ id, name, description, format }) => (
      <Named
        detail={
          description && (
            <Text inherit lineClamp={2}>
              {description}
            </Text>
          )
        }
      >
        <AppLink to={`/repositories/${id}`} mr={6}>
          {name}
        </AppLink>{" "}
        <Badge color="gray">{FORMATS[format].name}</Badge>
      </Named>
    ),
  },
  { title: "Source", width: "22%", isMinor: true, cell: (row) => <Origin {...row} /> },
  {
    title: "Latest version",
    cell: ({ latestVersion: { number, createdAt, addedContent, removedContent } }) =>
      number === 0 ? (
        <Text c="dimmed">None yet</Text>
      ) : (
        <Named detail={<When time={createdAt} />}>
          <Text span mr={6}>
            Version {number}
          </Text>{" "}
          <Counts added={addedContent.totalCount} removed={removedContent.totalCount} />
        </Named>
      ),
  },
  {
    title: "Served",
    isMinor: true,
    cell: ({ distributions }) =>
      distributions.totalCount ? <Places of={distributions} /> : <Text c="dimmed">Not served</Text>,
  },
  {
    title: "Holds",
    isNumber: true,
    isMinor: true,
    cell: ({ format, latestVersion: { content } }) => counted(content.totalCount, unitName(format)),
  },
];

function Origin({ remote, view, lastSync }: RepositoryRowFragment) {
  if (view)
    return (
      <Named detail={`of ${view.sources.map(({ repository }) => repository.name).join(", ")}`}>
        View {view.outdated && <Badge color="orange">Outdated</Badge>}
      </Named>
    );
  if (!remote) return "Uploads";
  return (
    <Named
      detail={
        <>
          Last sync: <When time={lastSync?.createdAt ?? null} never="never" />
        </>
      }
    >
      {URL.parse(remote.url)?.host || remote.url}{" "}
      {lastSync && lastSync.state !== "SUCCEEDED" && <JobBadge state={lastSync.state} />}
    </Named>
  );
}

export function RepositoryList() {
  const { key } = useOwner();
  const search = useAddress().get("search");
  const read = useRead(RepositoryListDocument, { key, search, ...usePageVariables() });
  const none = (
    <Empty title="No repositories yet" icon={Database}>
      A repository holds RPMs, Debian packages or plain files. Each sync or upload makes a version.
    </Empty>
  );
  return (
    <Page
      title="Repositories"
      subtitle="Packages and files, with every change kept as a version."
      read={read}
      actions={
        <Action label="New repository" icon={Plus} isPrimary dialog={<CreateRepository />} />
      }
    >
      <Loaded read={read}>
        {({ owner }) => (
          <Card flush tools={<SearchFilter label="Search repositories" />}>
            <List
              label="Repositories"
              rows={owner?.repositories ?? { nodes: [] }}
              columns={COLUMNS}
              empty={search ? <NoMatch /> : none}
            />
          </Card>
        )}
      </Loaded>
    </Page>
  );
}
