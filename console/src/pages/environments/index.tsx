import { Layers, Plus } from "lucide-react";

import { EnvironmentStagesDocument, type StageFragment } from "../../api/generated";
import { useRead } from "../../api/read";
import { Action } from "../../ui/actions";
import { usePageVariables } from "../../ui/address";
import { Card } from "../../ui/layout";
import { Pager } from "../../ui/List";
import { Page } from "../../ui/Page";
import { Empty, Loaded } from "../../ui/states";
import { useOwner } from "../../ui/viewer";
import { EditEnvironment } from "./EnvironmentDialogs";
import { Pipeline } from "./Pipeline";

/** Groups the stages into pipelines: a first stage, then the later ones in order of promotion. */
function pipelinesOf(stages: StageFragment[]) {
  const onwards = (stage: StageFragment): StageFragment[] => [
    stage,
    ...stages.filter(({ prior }) => prior?.id === stage.id).flatMap(onwards),
  ];
  return stages.filter(({ prior }) => !stages.some(({ id }) => id === prior?.id)).map(onwards);
}

export default function Environments() {
  const read = useRead(EnvironmentStagesDocument, { key: useOwner().key, ...usePageVariables() });
  return (
    <Page
      title="Environments"
      subtitle="What each stage serves. A promotion gives a stage the versions of the one before it."
      read={read}
      actions={
        <Action label="New environment" icon={Plus} isPrimary dialog={<EditEnvironment />} />
      }
    >
      <Loaded read={read}>
        {({ owner }) =>
          owner?.environments.nodes.length ? (
            <>
              {pipelinesOf(owner.environments.nodes).map((stages) => (
                <Pipeline key={stages[0]?.id} stages={stages} />
              ))}
              <Pager rows={owner.environments} />
            </>
          ) : (
            <Card>
              <Empty title="No environments yet" icon={Layers}>
                With stages such as dev, test and prod, a version reaches a few hosts before it
                reaches them all.
              </Empty>
            </Card>
          )
        }
      </Loaded>
    </Page>
  );
}
