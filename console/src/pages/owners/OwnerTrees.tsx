import { Text } from "@mantine/core";
import { Plus } from "lucide-react";

import { OwnerTreesDocument } from "../../api/generated";
import { useRead } from "../../api/read";
import { Action } from "../../ui/actions";
import { useAddress, usePageVariables } from "../../ui/address";
import { SearchFilter } from "../../ui/filters";
import { Card } from "../../ui/layout";
import { Pager } from "../../ui/List";
import { Loaded, NoMatch } from "../../ui/states";
import { Tree } from "../../ui/Tree";
import { CreateOwner } from "./CreateOwner";
import { OwnerBranch } from "./OwnerBranch";
import { OwnersPage } from "./OwnersPage";

const TITLES = { name: "Owner", bar: "Units consumed", figures: ["Hosts", "Pools", "Repos"] };

export function OwnerTrees() {
  const search = useAddress().get("search");
  const read = useRead(OwnerTreesDocument, {
    search,
    topLevel: search ? null : true,
    withChildren: !search,
    ...usePageVariables(),
  });
  return (
    <OwnersPage
      tab="Tree"
      read={read}
      actions={<Action label="Create owner" icon={Plus} dialog={<CreateOwner />} isPrimary />}
    >
      <Card
        flush
        tools={
          <>
            <SearchFilter label="Search owners" />
            <Text size="xs" c="dimmed" ml="auto">
              Each owner's figures include all below it.
            </Text>
          </>
        }
      >
        <Loaded read={read}>
          {({ owners, viewer }) =>
            owners.nodes.length === 0 ? (
              <NoMatch />
            ) : (
              <>
                <Tree label="Owners" titles={TITLES}>
                  {owners.nodes.map((owner) => (
                    <OwnerBranch
                      // The key differs in a search, so that a result always starts closed.
                      key={`${owner.key} ${!!owner.children}`}
                      owner={owner}
                      firstPage={owner.children}
                      isMatch={!owner.children}
                      mayChooseAccess={viewer.owner?.isTopLevel ?? true}
                    />
                  ))}
                </Tree>
                <Pager rows={owners} />
              </>
            )
          }
        </Loaded>
      </Card>
    </OwnersPage>
  );
}
