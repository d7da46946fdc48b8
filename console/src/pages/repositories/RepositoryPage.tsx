import { Badge } from "@mantine/core";

import { RepositoryPageDocument } from "../../api/generated";
import { useRead } from "../../api/read";
import { useAddress, usePageVariables } from "../../ui/address";
import { LinkTabs } from "../../ui/layout";
import { Page } from "../../ui/Page";
import { Loaded, NotFound } from "../../ui/states";
import { bytes, counted } from "../../ui/words";
import { Distributions } from "./distributions/Distributions";
import { FORMATS, unitName } from "./formats";
import { LatestJob } from "./LatestJob";
import { repositoryIn } from "./repository";
import { RepositoryActions } from "./RepositoryActions";
import { Settings } from "./Settings";
import { Content } from "./versions/Content";
import { Versions } from "./versions/Versions";

const TABS = { Versions, Content, Distributions, Settings };
const NAMES = Object.keys(TABS) as (keyof typeof TABS)[];

export function RepositoryPage({ id }: { id: string }) {
  const read = useRead(RepositoryPageDocument, { id, ...usePageVariables() });
  const asked = useAddress().get("tab");
  const repository = repositoryIn(read.data?.node);
  if (read.error || !repository)
    return <Loaded read={read}>{() => <NotFound what="repository" />}</Loaded>;

  const { name, description, format, view, latestVersion } = repository;
  const holds = `${counted(latestVersion.content.totalCount, unitName(format))}, ${bytes(latestVersion.size)}`;
  const current = NAMES.find((tab) => tab.toLowerCase() === asked) ?? "Versions";
  const Tab = TABS[current];
  const tabs = NAMES.map((tab) => ({
    name: tab,
    to: `/repositories/${id}`,
    parameters: { tab: tab === "Versions" ? null : tab.toLowerCase() },
  }));
  return (
    <Page
      title={name}
      up={{ name: "Repositories", to: "/repositories" }}
      marks={
        <>
          <Badge color="gray">{FORMATS[format].name}</Badge>
          {view && <Badge color="gray">View</Badge>}
          {view?.outdated && <Badge color="orange">Outdated</Badge>}
        </>
      }
      subtitle={description ? `${description} · ${holds}` : holds}
      actions={<RepositoryActions repository={repository} />}
      read={read}
    >
      <LatestJob repository={repository} />
      <LinkTabs tabs={tabs} current={current}>
        <Tab repository={repository} />
      </LinkTabs>
    </Page>
  );
}
