import { Group, Paper, Progress, SimpleGrid, Stack, Text } from "@mantine/core";
import { Server } from "lucide-react";

import { HostListDocument } from "../../api/generated";
import { useRead } from "../../api/read";
import { type UrlParameters, useAddress, usePageVariables } from "../../ui/address";
import { ChoiceFilter, FlagFilter, SearchFilter } from "../../ui/filters";
import { Card } from "../../ui/layout";
import { useOrder } from "../../ui/List";
import { Empty, Loaded, NoMatch } from "../../ui/states";
import { AppLink } from "../../ui/text";
import { useOwner } from "../../ui/viewer";
import { counted, number } from "../../ui/words";
import { HostsFrame } from "./HostsFrame";
import { HostTable } from "./HostTable";
import { SILENT_DAYS, silentSince } from "./silence";

const NEEDS = { security: { types: ["security"] }, any: {} };
const NEEDS_LABELS = { "": "All hosts", security: "Lack security fixes", any: "Need any advisory" };

export function HostList() {
  const { key, displayName } = useOwner();
  const address = useAddress();
  const needs = address.oneOf("needs", ["security", "any"]);
  const read = useRead(HostListDocument, {
    key,
    search: address.get("search"),
    needs: needs && NEEDS[needs],
    checkedInBefore: address.get("silent") ? silentSince() : null,
    silentSince: silentSince(),
    orderBy: useOrder(["NAME", "LAST_CHECK_IN"]) ?? { by: "NAME", direction: "ASC" },
    ...usePageVariables(),
  });
  return (
    <HostsFrame
      tab="Hosts"
      subtitle={`The hosts of ${displayName} and all below it, and what they lack.`}
      read={read}
    >
      <Loaded read={read}>
        {({ owner }) =>
          !owner?.usage.consumers ? (
            <Card>
              <Empty title="No host has registered yet" icon={Server}>
                An activation key gives a command. A host that runs it appears here, with the fixes
                that it needs.
              </Empty>
            </Card>
          ) : (
            <Stack>
              <SimpleGrid cols={2}>
                <HostCountTile
                  label="Lack security fixes"
                  count={owner.unfixed.totalCount}
                  of={owner.usage.consumers}
                  colour="var(--bad)"
                  parameters={{ needs: "security" }}
                />
                <HostCountTile
                  label={`Silent for over ${SILENT_DAYS} days`}
                  count={owner.silent.totalCount}
                  of={owner.usage.consumers}
                  colour="orange.6"
                  parameters={{ silent: "yes" }}
                />
              </SimpleGrid>
              <Card
                flush
                tools={
                  <>
                    <SearchFilter label="Search by name or UUID" />
                    <ChoiceFilter name="needs" label="Advisories" choices={NEEDS_LABELS} />
                    <FlagFilter name="silent" label="Silent" />
                  </>
                }
              >
                <HostTable hosts={owner.consumers} empty={<NoMatch />} isSortable />
              </Card>
            </Stack>
          )
        }
      </Loaded>
    </HostsFrame>
  );
}

interface HostCountTileProps {
  label: string;
  count: number;
  of: number;
  colour: string;
  /** The address parameters that list these hosts. */
  parameters: UrlParameters;
}

function HostCountTile({ label, count, of, colour, parameters }: HostCountTileProps) {
  return (
    <Paper withBorder p="md" role="group" aria-label={label}>
      <AppLink to="/hosts" parameters={parameters} size="xs" fw={600}>
        {label}
      </AppLink>
      <Group gap={6} align="baseline" mb={6}>
        <Text fz={26} fw={650} lh="36px">
          {number(count)}
        </Text>{" "}
        <Text c="dimmed">of {counted(of, "host")}</Text>
      </Group>
      <Progress
        aria-label={label}
        value={count && Math.max((100 * count) / of, 1)}
        color={colour}
        bg="var(--units-available)"
      />
    </Paper>
  );
}
