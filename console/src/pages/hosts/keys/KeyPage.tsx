import { Server, SquareTerminal, Ticket } from "lucide-react";
import { useLocation } from "wouter";

import { ActivationKeyDetailDocument } from "../../../api/generated";
import { useRead } from "../../../api/read";
import { Action, ActionMenu } from "../../../ui/actions";
import { useHref, usePageVariables } from "../../../ui/address";
import { Card, Facts } from "../../../ui/layout";
import { List } from "../../../ui/List";
import { Page } from "../../../ui/Page";
import { Empty, Loaded, NotFound } from "../../../ui/states";
import { number } from "../../../ui/words";
import { HostTable } from "../HostTable";
import { POOL_COLUMNS } from "../poolColumns";
import { DeleteKey, EditKey, ResetKey } from "./KeyDialogs";
import { hostCountText } from "./KeyList";

export function KeyPage({ id }: { id: string }) {
  const read = useRead(ActivationKeyDetailDocument, { id, ...usePageVariables() });
  const href = useHref();
  const [, navigate] = useLocation();
  return (
    <Loaded read={read}>
      {({ node: key }) => {
        if (key?.__typename !== "ActivationKey") return <NotFound what="activation key" />;
        const { nodes: pools, totalCount } = key.pools;
        const leave = () => navigate(href("/hosts/keys"));
        return (
          <Page
            title={key.name}
            subtitle={key.description}
            up={{ name: "Activation keys", to: "/hosts/keys" }}
            read={read}
            actions={
              <>
                <Action
                  label="Get a new command"
                  icon={SquareTerminal}
                  dialog={<ResetKey activationKey={key} />}
                />
                <Action label="Edit" dialog={<EditKey activationKey={key} />} />
                <ActionMenu
                  of={key.name}
                  isLarge
                  items={[
                    {
                      label: "Delete",
                      dialog: <DeleteKey activationKey={key} onDeleted={leave} />,
                      isDestructive: true,
                    },
                  ]}
                />
              </>
            }
          >
            <Card>
              <Facts
                columns={4}
                facts={{
                  Owner: key.owner.displayName,
                  Hosts: hostCountText(key),
                  Environment: key.environment?.name,
                  Release: key.release,
                  "Registers with": key.registersByName ? "Its secret, or its name" : "Its secret",
                  Overrides: key.contentOverrides
                    .map(({ label, name, value }) => `${label}: ${name}=${value}`)
                    .join(", "),
                }}
              />
            </Card>
            <Card
              title="Each host gets"
              tools={totalCount > pools.length && `${pools.length} of ${number(totalCount)} pools`}
              flush
            >
              <List
                label="Pools"
                rows={{ nodes: pools }}
                columns={POOL_COLUMNS}
                empty={<Empty title="This key gives no units" icon={Ticket} />}
              />
            </Card>
            <Card title="Registered with it" flush>
              <HostTable
                hosts={key.consumers}
                empty={<Empty title="No host has used this key yet" icon={Server} />}
              />
            </Card>
          </Page>
        );
      }}
    </Loaded>
  );
}
