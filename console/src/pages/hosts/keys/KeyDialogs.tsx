import { Alert, Button, Code, Text } from "@mantine/core";

import { useChange } from "../../../api/change";
import {
  CreateActivationKeyDocument,
  DeleteActivationKeyDocument,
  type KeyRowFragment,
  type KeySecretFragment,
  ResetActivationKeyDocument,
  UpdateActivationKeyDocument,
} from "../../../api/generated";
import { ChangeDialog } from "../../../ui/ChangeDialog";
import { Dialog, useDialogs } from "../../../ui/dialogs";
import { Copyable } from "../../../ui/text";
import { useOwner } from "../../../ui/viewer";
import { counted } from "../../../ui/words";
import { KeyFields, useKeyForm } from "./KeyFields";

interface KeyProps {
  activationKey: KeyRowFragment;
}

export function CreateKey() {
  const owner = useOwner();
  const { open } = useDialogs();
  const { input, ...fields } = useKeyForm();
  return (
    <ChangeDialog
      title={`Create an activation key for ${owner.displayName}`}
      size="lg"
      verb="Create"
      change={useChange(CreateActivationKeyDocument)}
      form={fields.form}
      input={() => ({ ownerKey: owner.key, ...input() })}
      onDone={(made) => open(<Registration {...made} />)}
    >
      <KeyFields {...fields} ownerKey={owner.key} />
    </ChangeDialog>
  );
}

export function EditKey({ activationKey: key }: KeyProps) {
  const { input, ...fields } = useKeyForm(key);
  return (
    <ChangeDialog
      title={`Edit ${key.name}`}
      size="lg"
      verb="Save"
      change={useChange(UpdateActivationKeyDocument)}
      form={fields.form}
      input={() => ({ id: key.id, ...input() })}
      onDone={() => "The key was saved. Hosts that have registered stay as they are."}
    >
      <KeyFields {...fields} ownerKey={key.owner.key} />
    </ChangeDialog>
  );
}

export function ResetKey({ activationKey: key }: KeyProps) {
  const { open } = useDialogs();
  return (
    <ChangeDialog
      title={`Get a new command for ${key.name}?`}
      verb="Replace the secret"
      isDestructive
      change={useChange(ResetActivationKeyDocument)}
      input={() => ({ id: key.id })}
      onDone={(made) => open(<Registration {...made} />)}
    >
      <Text>
        A command is shown only once, so the key gets a new secret. The old command stops working.
        Hosts that used it stay registered.
      </Text>
    </ChangeDialog>
  );
}

export function DeleteKey({
  activationKey: key,
  onDeleted,
}: KeyProps & { onDeleted?: () => void }) {
  const used = key.used.totalCount;
  return (
    <ChangeDialog
      title={`Delete ${key.name}?`}
      verb="Delete"
      isDestructive
      change={useChange(DeleteActivationKeyDocument)}
      input={() => ({ id: key.id })}
      onDone={() => {
        onDeleted?.();
        return `${key.name} was deleted.`;
      }}
    >
      <Text>
        Its registration command stops working.
        {used > 0 && ` The ${counted(used, "host")} that used it will stay registered.`}
      </Text>
    </ChangeDialog>
  );
}

function Registration({ activationKey, secret, registerCommand }: KeySecretFragment) {
  const { close } = useDialogs();
  return (
    <Dialog title={`Register hosts with ${activationKey?.name}`} size="lg">
      {registerCommand ? (
        <>
          <Text>Run this on each host, as root. Copy it now: it is shown only once.</Text>
          <Copyable label="Registration command" text={registerCommand} />
        </>
      ) : (
        <Alert color="orange" title="This server has no address for hosts">
          Hosts register over TLS. Start the server with <Code>--tls-port</Code>, or behind a proxy
          set <Code>CHANDLERY_HOSTS_URL</Code> and <Code>CHANDLERY_TLS_CA</Code>. Then get a new
          command for this key.
        </Alert>
      )}
      <Copyable label="Secret" text={secret ?? ""} />
      <Button ml="auto" onClick={close}>
        Done
      </Button>
    </Dialog>
  );
}
