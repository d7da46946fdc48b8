import { Badge, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";

import type { HostRowFragment, HostRowsFragment } from "../../api/generated";
import { ActionMenu } from "../../ui/actions";
import { List } from "../../ui/List";
import { AppLink, Named, When } from "../../ui/text";
import { counted, number } from "../../ui/words";
import { DeleteHost, EntitleHost } from "./HostDialogs";
import { isSilent } from "./silence";

interface HostTableProps {
  hosts: HostRowsFragment;
  empty: ReactNode;
  isSortable?: boolean;
}

export function HostTable({ hosts, empty, isSortable }: HostTableProps) {
  const sort = (name: string) => (isSortable ? name : undefined);
  return (
    <List
      label="Hosts"
      rows={hosts}
      empty={empty}
      columns={[
        {
          title: "Host",
          sort: sort("NAME"),
          cell: (host) => (
            <Named
              detail={[host.owner.displayName, host.environment?.name].filter(Boolean).join(" · ")}
            >
              <AppLink to={`/hosts/${host.id}`}>{host.name}</AppLink>
            </Named>
          ),
        },
        { title: "Status", width: "28%", cell: (host) => <HostMarks host={host} /> },
        {
          title: "Entitlements",
          isMinor: true,
          isNumber: true,
          cell: (host) => number(host.entitlements.totalCount),
        },
        {
          title: "Last check-in",
          sort: sort("LAST_CHECK_IN"),
          isMinor: true,
          cell: (host) => <When time={host.lastCheckIn} />,
        },
        {
          cell: (host) => (
            <ActionMenu
              of={host.name}
              items={[
                { label: "Entitle", dialog: <EntitleHost host={host} /> },
                { label: "Delete", dialog: <DeleteHost host={host} />, isDestructive: true },
              ]}
            />
          ),
        },
      ]}
    />
  );
}

const MARK = { miw: "max-content" };

/** Badges for the fixes that a host lacks, and for a host that has stopped checking in. */
export function HostMarks({ host }: { host: HostRowFragment }) {
  const [all, security] = [host.needed.totalCount, host.security.totalCount];
  return (
    <Group gap={6}>
      {security > 0 && (
        <Badge color="red" {...MARK}>
          {counted(security, "security fix", "security fixes")}
        </Badge>
      )}
      {all > security && (
        <Badge color="gray" {...MARK}>
          {security ? `${number(all - security)} other` : counted(all, "advisory", "advisories")}
        </Badge>
      )}
      {host.profiledAt && all === 0 && (
        <Badge color="green" {...MARK}>
          No fix needed
        </Badge>
      )}
      {!host.profiledAt && (
        <Text span size="xs" c="dimmed">
          No packages reported
        </Text>
      )}
      {isSilent(host.lastCheckIn) && (
        <Badge color="orange" {...MARK}>
          Silent
        </Badge>
      )}
    </Group>
  );
}
