import { Boxes, Plus } from "lucide-react";

import { CatalogueProductsDocument, type OwnedProductFragment } from "../../api/generated";
import { useRead } from "../../api/read";
import { Action, ActionMenu } from "../../ui/actions";
import { useAddress, usePageVariables } from "../../ui/address";
import { SearchFilter } from "../../ui/filters";
import { Card } from "../../ui/layout";
import { type Column, List, useOrder } from "../../ui/List";
import { Empty, Loaded, NoMatch } from "../../ui/states";
import { AppLink, Named } from "../../ui/text";
import { useOwner } from "../../ui/viewer";
import { number } from "../../ui/words";
import { Catalogue, PRODUCTS } from "./Catalogue";
import { CreateProduct, DeleteProduct, EditProduct } from "./productDialogs";
import { LockedMark, SharedWith } from "./sharing";

const COLUMNS: Column<OwnedProductFragment>[] = [
  {
    title: "Product",
    sort: "NAME",
    cell: (product) => (
      <Named detail={product.productId}>
        <AppLink to={`/products/${product.id}`}>{product.name}</AppLink>
      </Named>
    ),
  },
  { title: "Shared with", width: "28%", cell: (product) => <SharedWith item={product} /> },
  {
    title: "Content sets",
    isNumber: true,
    isMinor: true,
    cell: (product) => number(product.contentCount.totalCount),
  },
  {
    title: "Pools",
    isNumber: true,
    isMinor: true,
    cell: (product) => number(product.poolCount.totalCount),
  },
  {
    cell: (product) =>
      product.locked ? (
        <LockedMark />
      ) : (
        <ActionMenu
          of={product.name}
          items={[
            { label: "Edit", dialog: <EditProduct product={product} /> },
            { label: "Delete", dialog: <DeleteProduct product={product} />, isDestructive: true },
          ]}
        />
      ),
  },
];

const NO_PRODUCTS = (
  <Empty title="No products yet" icon={Boxes}>
    A product is what a pool hands out. They come with a manifest or a pool from above, or you can
    create your own.
  </Empty>
);

export function ProductList() {
  const search = useAddress().get("search");
  const read = useRead(CatalogueProductsDocument, {
    key: useOwner().key,
    search,
    orderBy: useOrder(["NAME", "PRODUCT_ID"]) ?? { by: "NAME", direction: "ASC" },
    ...usePageVariables(),
  });
  return (
    <Catalogue
      tab={PRODUCTS}
      read={read}
      actions={<Action label="Create product" icon={Plus} isPrimary dialog={<CreateProduct />} />}
    >
      <Loaded read={read}>
        {({ owner }) => (
          <Card flush tools={<SearchFilter label="Search products" />}>
            <List
              label="Products"
              rows={owner?.products ?? { nodes: [] }}
              columns={COLUMNS}
              empty={search ? <NoMatch /> : NO_PRODUCTS}
            />
          </Card>
        )}
      </Loaded>
    </Catalogue>
  );
}
