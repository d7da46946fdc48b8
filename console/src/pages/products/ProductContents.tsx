import { Badge } from "@mantine/core";
import { FolderTree, Plus } from "lucide-react";

import type { ProductDetailsFragment } from "../../api/generated";
import { Action, ActionMenu } from "../../ui/actions";
import { PAGE_SIZE, useAddress } from "../../ui/address";
import { SearchFilter } from "../../ui/filters";
import { Card } from "../../ui/layout";
import { List } from "../../ui/List";
import { Empty, NoMatch } from "../../ui/states";
import { AppLink, Named } from "../../ui/text";
import { CONTENT_SETS } from "./Catalogue";
import { AddContent, RemoveContent, SwitchContent } from "./productContentDialogs";

export function ProductContents({ product }: { product: ProductDetailsFragment }) {
  const search = useAddress().get("search");
  const isSearchable = !!search || product.contentCount.totalCount > PAGE_SIZE;
  return (
    <Card
      title="Content sets"
      flush
      tools={
        <>
          {isSearchable && <SearchFilter label="Search content sets" />}
          {!product.locked && (
            <Action
              label="Add content set"
              icon={Plus}
              size="xs"
              dialog={<AddContent product={product} />}
            />
          )}
        </>
      }
    >
      <List
        label="Content sets"
        rows={product.contents}
        empty={
          search ? (
            <NoMatch />
          ) : (
            <Empty title="No content sets" icon={FolderTree}>
              It gives hosts access to no repository.
            </Empty>
          )
        }
        columns={[
          {
            title: "Content set",
            cell: ({ contentSet }) => (
              <Named detail={contentSet.contentUrl ?? contentSet.label}>
                <AppLink
                  to={`${CONTENT_SETS.to}/${contentSet.id}`}
                  parameters={{ owner: product.owner.key }}
                >
                  {contentSet.name}
                </AppLink>
              </Named>
            ),
          },
          {
            title: "By default",
            width: 1,
            cell: ({ enabled }) => (
              <Badge color={enabled ? "green" : "gray"}>{enabled ? "On" : "Off"}</Badge>
            ),
          },
          {
            cell: (content) =>
              !product.locked && (
                <ActionMenu
                  of={content.contentSet.name}
                  items={[
                    {
                      label: `Turn ${content.enabled ? "off" : "on"} by default`,
                      dialog: <SwitchContent product={product} content={content} />,
                    },
                    {
                      label: "Remove",
                      dialog: <RemoveContent product={product} content={content} />,
                      isDestructive: true,
                    },
                  ]}
                />
              ),
          },
        ]}
      />
    </Card>
  );
}
