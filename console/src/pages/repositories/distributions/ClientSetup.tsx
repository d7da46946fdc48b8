import { ActionIcon, Alert, Text } from "@mantine/core";
import { Link2 } from "lucide-react";

import type { ServedAtFragment } from "../../../api/generated";
import { Dialog, useDialogs } from "../../../ui/dialogs";
import { Copyable } from "../../../ui/text";
import { formatOrFiles, type SetupFile } from "../formats";

export interface DistributionProps {
  distribution: ServedAtFragment;
}

export const repositoryOf = ({ repository, publication }: ServedAtFragment) =>
  repository ?? publication?.version.repository;

const LOGINS = {
  PUBLIC: { option: "", note: "Anybody may download." },
  OWNER: {
    option: ' -u "token:$TOKEN"',
    note: "Set TOKEN to one of the owner's tokens. A reader's will do.",
  },
  ENTITLED: {
    option: ' -u "$UUID:$SECRET"',
    note: "Registered hosts that are entitled get it by themselves. Elsewhere, set UUID and SECRET to a host's.",
  },
};

/** Quotes for the shell. A base path is a user's text, and these commands run as root. */
const quoted = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;

function commandOf(distribution: ServedAtFragment) {
  const { url, basePath, access } = distribution;
  const name = `chandlery-${basePath.replace(/[^\w-]/g, "-")}`;
  const curl = ({ file, saveAs }: SetupFile) =>
    `curl -fsS${LOGINS[access].option}${saveAs ? ` -o ${saveAs(name)}` : ""} ${quoted(url + file)}`;
  const { label, config, login } = formatOrFiles(repositoryOf(distribution)?.format).clientSetup;
  const commands = [curl(config)];
  if (login && access !== "PUBLIC") commands.push(`(umask 077; ${curl(login)})`);
  return { label, text: commands.join("\n") };
}

export function ClientSetup({ distribution }: DistributionProps) {
  return (
    <Dialog title={`Use ${distribution.basePath}`} size="lg">
      {!distribution.publication && (
        <Alert color="orange">It serves nothing until a version is published.</Alert>
      )}
      <Copyable label="Address" text={distribution.url} />
      <Copyable {...commandOf(distribution)} />
      <Text c="dimmed">{LOGINS[distribution.access].note}</Text>
    </Dialog>
  );
}

/** Opens the client set-up. It is not an `Action`, as readers get it too. */
export function AddressButton({ distribution }: DistributionProps) {
  const { open } = useDialogs();
  const label = `Address of ${distribution.basePath}`;
  return (
    <ActionIcon
      variant="subtle"
      color="gray"
      aria-label={label}
      title={label}
      onClick={() => open(<ClientSetup distribution={distribution} />)}
    >
      <Link2 size={16} />
    </ActionIcon>
  );
}
