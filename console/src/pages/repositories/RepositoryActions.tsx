import { CloudDownload, PackageCheck, RefreshCw, Upload } from "lucide-react";

import { Action, ActionMenu } from "../../ui/actions";
import { EditRemote, RemoveRemote } from "./remote/RemoteDialog";
import { Sync } from "./remote/SyncDialog";
import type { RepositoryProps } from "./repository";
import { DeleteRepository, EditRepository } from "./RepositoryDialogs";
import { Publish } from "./versions/PublishDialog";
import { UploadFiles } from "./versions/UploadDialog";
import { Refresh } from "./views/RefreshDialog";
import { EditView } from "./views/ViewDialog";

export function RepositoryActions({ repository }: RepositoryProps) {
  const { name, remote, view, latestVersion } = repository;
  const of = { repository };
  return (
    <>
      {remote && <Action label="Sync" icon={RefreshCw} isPrimary dialog={<Sync {...of} />} />}
      {view && <Action label="Refresh" icon={RefreshCw} isPrimary dialog={<Refresh {...of} />} />}
      {!remote && !view && (
        <Action
          label="Add a remote"
          icon={CloudDownload}
          isPrimary={latestVersion.number === 0}
          dialog={<EditRemote {...of} />}
        />
      )}
      {view ? (
        <Action label="Edit view" dialog={<EditView {...of} />} />
      ) : (
        <Action label="Upload" icon={Upload} dialog={<UploadFiles {...of} />} />
      )}
      <Action label="Publish" icon={PackageCheck} dialog={<Publish {...of} />} />
      <ActionMenu
        of={name}
        isLarge
        items={[
          { label: "Edit", dialog: <EditRepository {...of} /> },
          remote && { label: "Edit remote", dialog: <EditRemote {...of} /> },
          remote && { label: "Remove remote", dialog: <RemoveRemote {...of} /> },
          !remote && !view && { label: "Make it a view", dialog: <EditView {...of} /> },
          { label: "Delete", isDestructive: true, dialog: <DeleteRepository {...of} /> },
        ]}
      />
    </>
  );
}
