import { Box } from "@mantine/core";

import { RepositoryContentDocument } from "../../../api/generated";
import { useRead } from "../../../api/read";
import { ActionMenu } from "../../../ui/actions";
import { useAddress } from "../../../ui/address";
import { SearchFilter } from "../../../ui/filters";
import { Card } from "../../../ui/layout";
import { List } from "../../../ui/List";
import { Empty, Loaded, NoMatch } from "../../../ui/states";
import { unitName } from "../formats";
import {
  repositoryIn,
  type RepositoryProps,
  useLocalPaging,
  useVersionNumber,
} from "../repository";
import { UNIT_COLUMNS } from "./ChangeList";
import { RemoveFile } from "./VersionDialogs";
import { VersionSelect } from "./VersionSelect";

export function Content({ repository }: RepositoryProps) {
  const { id, format, view, latestVersion } = repository;
  const address = useAddress();
  const search = address.get("search");
  const number = useVersionNumber("version") ?? latestVersion.number;
  const page = useLocalPaging(number, search);
  const read = useRead(RepositoryContentDocument, { id, number, search, ...page.variables });
  const mayChange = !view && number === latestVersion.number;
  const actions = ({ path }: { path: string }) => (
    <ActionMenu
      of={path}
      items={[
        mayChange && {
          label: "Remove",
          isDestructive: true,
          dialog: <RemoveFile repository={repository} path={path} />,
        },
      ]}
    />
  );
  return (
    <Loaded read={read}>
      {({ node }) => {
        const content = repositoryIn(node)?.version?.content;
        const none = (
          <Empty title={content ? "This version is empty" : "There is no such version"} />
        );
        return (
          <Card
            flush
            tools={
              <>
                <SearchFilter label={`Search ${unitName(format)}s`} />
                <Box ml="auto">
                  <VersionSelect
                    repository={repository}
                    label="Version"
                    value={number}
                    onChange={(version) => address.set({ version })}
                  />
                </Box>
              </>
            }
          >
            <List
              label="Content"
              rows={content ?? { nodes: [] }}
              columns={[...UNIT_COLUMNS, { cell: actions }]}
              empty={search ? <NoMatch /> : none}
              onPage={page.turn}
            />
          </Card>
        );
      }}
    </Loaded>
  );
}
