import { Stack, Text } from "@mantine/core";
import { Server } from "lucide-react";

import type { WholePoolFragment } from "../../api/generated";
import { Card, Facts } from "../../ui/layout";
import { List } from "../../ui/List";
import { Empty } from "../../ui/states";
import { AppLink, Named, When } from "../../ui/text";
import { day, number } from "../../ui/words";

export function PoolTerms({ pool }: { pool: WholePoolFragment }) {
  const { nodes, totalCount } = pool.providedProducts;
  const link = ({ id, name }: { id: string; name: string }) => (
    <AppLink key={id} to={`/products/${id}`} parameters={{ owner: pool.owner.key }} maw="100%">
      {name}
    </AppLink>
  );
  const provided = totalCount > 0 && (
    <Stack gap={2} align="start" component="span">
      {nodes.map(link)}
      {totalCount > nodes.length && (
        <Text span c="dimmed">
          and {number(totalCount - nodes.length)} more
        </Text>
      )}
    </Stack>
  );
  return (
    <Card title="Terms">
      <Stack>
        <Facts
          facts={{
            Product: link({ id: pool.product.id, name: pool.product.productId }),
            Starts: day(pool.startDate),
            Ends: day(pool.endDate),
            Contract: pool.contractNumber,
            Account: pool.accountNumber,
            Order: pool.orderNumber,
            "For guests": pool.derivedProduct && link(pool.derivedProduct),
          }}
        />
        {provided && <Facts columns={1} facts={{ "Comes with": provided }} />}
      </Stack>
    </Card>
  );
}

export function PoolHosts({ pool }: { pool: WholePoolFragment }) {
  return (
    <Card title="Hosts that hold its units" flush>
      <List
        label="Entitlements"
        rows={pool.entitlements}
        columns={[
          {
            title: "Host",
            cell: ({ consumer }) => (
              <Named>
                <AppLink to={`/hosts/${consumer.id}`}>{consumer.name}</AppLink>
              </Named>
            ),
          },
          { title: "Taken", cell: (entitlement) => <When time={entitlement.createdAt} /> },
          { title: "Units", isNumber: true, cell: (entitlement) => number(entitlement.quantity) },
        ]}
        empty={
          <Empty title="No host holds units of this pool" icon={Server}>
            {pool.consumedWithSubPools > 0 &&
              "They are in its sub-pools. Open one to see its hosts."}
          </Empty>
        }
      />
    </Card>
  );
}
