import { Text } from "@mantine/core";

import { useChange } from "../../../api/change";
import { PublishRepositoryDocument } from "../../../api/generated";
import { ChangeDialog } from "../../../ui/ChangeDialog";
import type { RepositoryProps } from "../repository";

export function Publish({ repository, number }: RepositoryProps & { number?: number }) {
  return (
    <ChangeDialog
      title={number === undefined ? "Publish the latest version" : `Publish version ${number}`}
      verb="Publish"
      change={useChange(PublishRepositoryDocument)}
      input={() => ({ repositoryId: repository.id, number })}
    >
      <Text>
        This writes the metadata that clients need. Distributions that follow {repository.name} then
        serve this version.
      </Text>
    </ChangeDialog>
  );
}
