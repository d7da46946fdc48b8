import { FolderTree, Plus } from "lucide-react";

import { CatalogueContentSetsDocument, type OwnedContentSetFragment } from "../../api/generated";
import { useRead } from "../../api/read";
import { Action, ActionMenu } from "../../ui/actions";
import { useAddress, usePageVariables } from "../../ui/address";
import { SearchFilter } from "../../ui/filters";
import { Card } from "../../ui/layout";
import { type Column, List } from "../../ui/List";
import { Empty, Loaded, NoMatch } from "../../ui/states";
import { AppLink, Named } from "../../ui/text";
import { useOwner } from "../../ui/viewer";
import { number } from "../../ui/words";
import { Catalogue, CONTENT_SETS } from "./Catalogue";
import { CreateContentSet, DeleteContentSet, EditContentSet } from "./contentSetDialogs";
import { LockedMark, SharedWith } from "./sharing";

const COLUMNS: Column<OwnedContentSetFragment>[] = [
  {
    title: "Content set",
    cell: (contentSet) => (
      <Named detail={contentSet.label}>
        <AppLink to={`${CONTENT_SETS.to}/${contentSet.id}`}>{contentSet.name}</AppLink>
      </Named>
    ),
  },
  { title: "Shared with", width: "28%", cell: (contentSet) => <SharedWith item={contentSet} /> },
  { title: "Type", isMinor: true, cell: (contentSet) => contentSet.type },
  {
    title: "Products",
    isNumber: true,
    isMinor: true,
    cell: (contentSet) => number(contentSet.productCount.totalCount),
  },
  {
    cell: (contentSet) =>
      contentSet.locked ? (
        <LockedMark />
      ) : (
        <ActionMenu
          of={contentSet.name}
          items={[
            { label: "Edit", dialog: <EditContentSet contentSet={contentSet} /> },
            {
              label: "Delete",
              dialog: <DeleteContentSet contentSet={contentSet} />,
              isDestructive: true,
            },
          ]}
        />
      ),
  },
];

const NO_CONTENT_SETS = (
  <Empty title="No content sets yet" icon={FolderTree}>
    A content set tells hosts where a repository is. A product gives access to those that it holds.
  </Empty>
);

export function ContentSetList() {
  const search = useAddress().get("search");
  const read = useRead(CatalogueContentSetsDocument, {
    key: useOwner().key,
    search,
    ...usePageVariables(),
  });
  return (
    <Catalogue
      tab={CONTENT_SETS}
      read={read}
      actions={
        <Action label="Create content set" icon={Plus} isPrimary dialog={<CreateContentSet />} />
      }
    >
      <Loaded read={read}>
        {({ owner }) => (
          <Card flush tools={<SearchFilter label="Search content sets" />}>
            <List
              label="Content sets"
              rows={owner?.contentSets ?? { nodes: [] }}
              columns={COLUMNS}
              empty={search ? <NoMatch /> : NO_CONTENT_SETS}
            />
          </Card>
        )}
      </Loaded>
    </Catalogue>
  );
}
