import { Divider, Group, Stack, Text } from "@mantine/core";

import { CatalogueProductDocument, type ProductDetailsFragment } from "../../api/generated";
import { useRead } from "../../api/read";
import { useAddress, usePageVariables } from "../../ui/address";
import { Card, Facts } from "../../ui/layout";
import { Loaded, NotFound } from "../../ui/states";
import { AppLink } from "../../ui/text";
import { UnitsBar, UnitsLegend } from "../../ui/UnitsBar";
import { day, number, units } from "../../ui/words";
import { PRODUCTS } from "./Catalogue";
import { ItemPage } from "./ItemPage";
import { ProductContents } from "./ProductContents";
import { DeleteProduct, EditProduct } from "./productDialogs";

export function ProductPage({ id }: { id: string }) {
  const search = useAddress().get("search");
  const read = useRead(CatalogueProductDocument, { id, search, ...usePageVariables() });
  return (
    <Loaded read={read}>
      {({ node: product }) =>
        product?.__typename === "Product" ? (
          <ItemPage
            item={product}
            subtitle={`Product ${product.productId}`}
            up={PRODUCTS}
            read={read}
            editDialog={<EditProduct product={product} />}
            deleteDialog={(onDeleted) => <DeleteProduct product={product} onDeleted={onDeleted} />}
            aside={<Pools product={product} />}
          >
            <Details product={product} />
            <ProductContents product={product} />
          </ItemPage>
        ) : (
          <NotFound what="product" />
        )
      }
    </Loaded>
  );
}

function Details({ product }: { product: ProductDetailsFragment }) {
  const attributes = product.attributes.map(
    ({ name, value }) => [name, value || "(empty)"] as const,
  );
  return (
    <Card title="Details">
      <Stack>
        <Facts
          facts={{
            "Product id": product.productId,
            Multiplier: number(product.multiplier),
            "Needs products": product.dependentProductIds.join(", "),
          }}
        />
        {attributes.length > 0 && (
          <>
            <Divider label="Attributes" labelPosition="left" color="var(--line)" />
            <Facts facts={Object.fromEntries(attributes)} />
          </>
        )}
      </Stack>
    </Card>
  );
}

function Pools({ product: { pools, poolCount, owner } }: { product: ProductDetailsFragment }) {
  const more = poolCount.totalCount - pools.nodes.length;
  return (
    <Card title="Pools">
      <Stack>
        {pools.nodes.map((pool) => (
          <Stack key={pool.id} gap={4}>
            <AppLink to={`/subscriptions/${pool.id}`} parameters={{ owner: owner.key }}>
              {pool.product.name}
            </AppLink>
            <UnitsBar pool={pool} />
            <Group justify="space-between" gap={4} c="dimmed">
              <Text size="xs">{units(pool.available)} available</Text>
              <Text size="xs">Until {day(pool.endDate)}</Text>
            </Group>
          </Stack>
        ))}
        {more > 0 && <Text c="dimmed">and {number(more)} more</Text>}
        {pools.nodes.length > 0 ? (
          <UnitsLegend />
        ) : (
          <Text c="dimmed">No pool hands it out yet.</Text>
        )}
      </Stack>
    </Card>
  );
}
