import { Anchor, Badge, Text } from "@mantine/core";
import { ShieldCheck } from "lucide-react";

import { type HostAdvisoryFragment, HostAdvisoryTextDocument } from "../../api/generated";
import { useRead } from "../../api/read";
import { Dialog, useDialogs } from "../../ui/dialogs";
import { ChoiceFilter } from "../../ui/filters";
import { Card, Facts } from "../../ui/layout";
import { List } from "../../ui/List";
import { Empty, Loaded, Loading, NoMatch } from "../../ui/states";
import { Named, OutsideLink } from "../../ui/text";
import { counted, day, number, sentence, versionText } from "../../ui/words";
import { type Host, NoProfile } from "./HostTabs";

const TYPES = {
  "": "All types",
  security: "Security",
  bugfix: "Bugfix",
  enhancement: "Enhancement",
};

export function Advisories({ host }: { host: Host }) {
  const { open } = useDialogs();
  if (!host.errata) return <Loading />;
  if (host.needed.totalCount === 0)
    return (
      <Card>
        {host.profiledAt ? (
          <Empty title="It needs no advisory" icon={ShieldCheck} />
        ) : (
          <NoProfile />
        )}
      </Card>
    );
  const unserved = new Set(host.unserved?.nodes.map((advisory) => advisory.erratumId));
  return (
    <Card flush tools={<ChoiceFilter name="type" label="Type" choices={TYPES} />}>
      <List
        label="Advisories"
        rows={host.errata}
        empty={<NoMatch />}
        columns={[
          {
            title: "Advisory",
            cell: (advisory) => (
              <Named detail={advisory.title}>
                <Anchor
                  component="button"
                  fw={500}
                  ta="left"
                  onClick={() => open(<AdvisoryDialog hostId={host.id} advisory={advisory} />)}
                >
                  {advisory.erratumId}
                </Anchor>
              </Named>
            ),
          },
          { title: "Type", cell: (advisory) => <Kind advisory={advisory} /> },
          { title: "Severity", isMinor: true, cell: ({ severity }) => severity },
          { title: "Issued", isMinor: true, cell: ({ issuedAt }) => issuedAt && day(issuedAt) },
          {
            title: "Fix",
            cell: ({ erratumId }) =>
              unserved.has(erratumId) ? (
                <Text c="dimmed" title="Publish or promote the version that has it.">
                  Not served yet
                </Text>
              ) : (
                <Text c="var(--good)">Ready to install</Text>
              ),
          },
        ]}
      />
    </Card>
  );
}

function Kind({ advisory: { type } }: { advisory: HostAdvisoryFragment }) {
  if (!type) return null;
  return (
    <Badge color={type.toLowerCase() === "security" ? "red" : "gray"} miw="max-content">
      {sentence(type.toLowerCase())}
    </Badge>
  );
}

function AdvisoryDialog({ hostId, advisory }: { hostId: string; advisory: HostAdvisoryFragment }) {
  const read = useRead(HostAdvisoryTextDocument, { id: hostId, erratumId: advisory.erratumId });
  return (
    <Dialog title={advisory.erratumId} size="lg">
      <Text fw={600}>{advisory.title}</Text>
      <Loaded read={read}>
        {({ node }) => {
          const found = node?.__typename === "Consumer" && node.errata.nodes[0];
          if (!found) return <Text>The host no longer needs it.</Text>;
          const { nodes: packages, totalCount } = found.packages;
          return (
            <>
              <Facts
                facts={{
                  Type: advisory.type && <Kind advisory={advisory} />,
                  Severity: advisory.severity,
                  Issued: advisory.issuedAt && day(advisory.issuedAt),
                  "Needed by": counted(found.consumers.totalCount, "host"),
                  Reboot: found.rebootSuggested && "Suggested",
                  CVEs: found.cves.join(", "),
                }}
              />
              {found.description && <VendorText text={found.description} />}
              <Facts
                columns={1}
                facts={{
                  "Fixed in": packages
                    .map(({ name, version, arch }) => `${name}-${versionText(version)}.${arch}`)
                    .concat(
                      totalCount > packages.length
                        ? `and ${number(totalCount - packages.length)} more`
                        : [],
                    )
                    .join(", "),
                }}
              />
            </>
          );
        }}
      </Loaded>
    </Dialog>
  );
}

// An address does not end in the punctuation of the sentence around it.
const ADDRESS = /(https?:\/\/[^\s<>"]*[^\s<>".,;:)])/i;

/** Plain text, in which http(s) addresses are links. */
function VendorText({ text }: { text: string }) {
  return (
    <Text style={{ whiteSpace: "pre-wrap" }}>
      {text.split(ADDRESS).map((part, index) =>
        index % 2 ? (
          <u key={index}>
            <OutsideLink url={part} />
          </u>
        ) : (
          part
        ),
      )}
    </Text>
  );
}
