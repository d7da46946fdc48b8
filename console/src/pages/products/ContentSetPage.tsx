import { Boxes } from "lucide-react";

import { CatalogueContentSetDocument } from "../../api/generated";
import { useRead } from "../../api/read";
import { usePageVariables } from "../../ui/address";
import { Card, Facts } from "../../ui/layout";
import { List } from "../../ui/List";
import { Empty, Loaded, NotFound } from "../../ui/states";
import { AppLink, Named, OutsideLink } from "../../ui/text";
import { CONTENT_SETS } from "./Catalogue";
import { DeleteContentSet, EditContentSet } from "./contentSetDialogs";
import { contentSetValues, describeContentSet, LABELS } from "./contentSetValues";
import { ItemPage } from "./ItemPage";

export function ContentSetPage({ id }: { id: string }) {
  const read = useRead(CatalogueContentSetDocument, { id, ...usePageVariables() });
  return (
    <Loaded read={read}>
      {({ node: contentSet }) =>
        contentSet?.__typename === "ContentSet" ? (
          <ItemPage
            item={contentSet}
            subtitle={`Content set ${contentSet.contentId}`}
            up={CONTENT_SETS}
            read={read}
            editDialog={<EditContentSet contentSet={contentSet} />}
            deleteDialog={(onDeleted) => (
              <DeleteContentSet contentSet={contentSet} onDeleted={onDeleted} />
            )}
          >
            <Card title="Details">
              <Facts
                columns={2}
                facts={{
                  ...describeContentSet(contentSetValues(contentSet)),
                  [LABELS.name]: null,
                  [LABELS.gpgUrl]: contentSet.gpgUrl && <OutsideLink url={contentSet.gpgUrl} />,
                }}
              />
            </Card>
            <Card title="In products" flush>
              <List
                label="Products"
                rows={contentSet.products}
                empty={
                  <Empty title="No product holds it" icon={Boxes}>
                    Hosts get it once it is added to a product, on the product's page.
                  </Empty>
                }
                columns={[
                  {
                    title: "Product",
                    cell: (product) => (
                      <Named detail={product.productId}>
                        <AppLink
                          to={`/products/${product.id}`}
                          parameters={{ owner: contentSet.owner.key }}
                        >
                          {product.name}
                        </AppLink>
                      </Named>
                    ),
                  },
                ]}
              />
            </Card>
          </ItemPage>
        ) : (
          <NotFound what="content set" />
        )
      }
    </Loaded>
  );
}
