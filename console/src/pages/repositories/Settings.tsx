import { Stack, Text } from "@mantine/core";

import type { ContentRuleFieldsFragment, SuiteFieldsFragment } from "../../api/generated";
import { Card, Facts } from "../../ui/layout";
import { List } from "../../ui/List";
import { AppLink, Named, OutsideLink } from "../../ui/text";
import { counted, day } from "../../ui/words";
import { FORMATS } from "./formats";
import { POLICIES } from "./remote/RemoteDialog";
import type { RepositoryProps } from "./repository";

function ruleInWords({
  names,
  arches,
  versionFrom,
  versionBelow,
  errata,
}: ContentRuleFieldsFragment) {
  const advisories = errata && [
    "in advisories",
    errata.ids?.join(", "),
    errata.types?.length && `of type ${errata.types.join(", ")}`,
    errata.severities?.length && `rated ${errata.severities.join(", ")}`,
    errata.cve && `for ${errata.cve}`,
    errata.issuedFrom && `issued from ${day(errata.issuedFrom)}`,
    errata.issuedBefore && `issued before ${day(errata.issuedBefore)}`,
  ];
  return [
    names?.join(", ") || "packages",
    arches?.length && `for ${arches.join(", ")}`,
    versionFrom && `from ${versionFrom}`,
    versionBelow && `below ${versionBelow}`,
    ...(advisories ?? []),
  ]
    .filter(Boolean)
    .join(" ");
}

const inWords = (rules: ContentRuleFieldsFragment[]) => rules.map(ruleInWords).join("; ");
const suiteInWords = (suite: SuiteFieldsFragment | null) =>
  suite &&
  [suite.name, suite.components.join(", "), suite.architectures.join(", ")]
    .filter(Boolean)
    .join(" · ");

export function Settings({ repository }: RepositoryProps) {
  const { remote, view, format, retainVersions, keepNewest, suite, owner } = repository;
  return (
    <Stack>
      {remote && (
        <Card title="Remote">
          <Facts
            facts={{
              Address: <OutsideLink url={remote.url} />,
              Downloads: POLICIES[remote.policy],
              Suite: suiteInWords(remote.suite),
              Proxy: remote.proxyUrl,
              Signature:
                FORMATS[format].hasSignatures &&
                (remote.trustedKeys.length
                  ? `Checked against ${counted(remote.trustedKeys.length, "key")}`
                  : "Not checked"),
              "Installer tree": remote.installerTree && "Synced",
              Takes: inWords(remote.include) || "Everything",
              "Leaves out": inWords(remote.exclude),
            }}
          />
        </Card>
      )}
      {view && (
        <Card
          title="Sources"
          flush
          tools={
            view.shadowNames && (
              <Text size="xs" c="dimmed">
                The first source that has a name supplies all of it
              </Text>
            )
          }
        >
          <List
            label="Sources of the view"
            rows={{ nodes: view.sources }}
            empty={null}
            columns={[
              {
                title: "Repository",
                cell: ({ repository: { id, name }, number }) => (
                  <Named detail={number === null ? "Latest version" : `Fixed at version ${number}`}>
                    <AppLink to={`/repositories/${id}`}>{name}</AppLink>
                  </Named>
                ),
              },
              { title: "Takes", cell: ({ include }) => inWords(include) || "Everything" },
              { title: "Leaves out", cell: ({ exclude }) => inWords(exclude) || "Nothing" },
            ]}
          />
        </Card>
      )}
      <Card title="Repository">
        <Facts
          facts={{
            Owner: owner.displayName,
            Format: FORMATS[format].name,
            "Versions kept": retainVersions ? `The newest ${retainVersions}` : "All",
            "Builds kept of each package":
              FORMATS[format].hasPackages && (keepNewest ? `The newest ${keepNewest}` : "All"),
            "Published as": suiteInWords(suite),
          }}
        />
      </Card>
    </Stack>
  );
}
