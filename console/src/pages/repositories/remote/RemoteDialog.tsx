import {
  Accordion,
  Checkbox,
  NativeSelect,
  PasswordInput,
  SimpleGrid,
  Stack,
  Text,
  Textarea,
  TextInput,
} from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";

import { useChange } from "../../../api/change";
import { type RemoteInput, UpdateRepositoryDocument } from "../../../api/generated";
import { ChangeDialog } from "../../../ui/ChangeDialog";
import { type InputProps, NO_SUITE, options, SuiteFields } from "../fields";
import { FORMATS } from "../formats";
import type { RepositoryProps } from "../repository";
import { Rules } from "../Rules";

export const POLICIES = { IMMEDIATE: "During the sync", ON_DEMAND: "When a client first asks" };

const SECRETS = {
  username: "",
  password: "",
  bearerToken: "",
  caCert: "",
  clientCert: "",
  clientKey: "",
  proxyUsername: "",
  proxyPassword: "",
};
const BEFORE_EACH_KEY = /(?=-----BEGIN PGP PUBLIC KEY BLOCK-----)/;

export function EditRemote({ repository: { id, format, remote } }: RepositoryProps) {
  const { hasSuites, hasInstallerTree, hasSignatures, remoteHint } = FORMATS[format];
  const form = useForm({
    initialValues: {
      remote: {
        ...SECRETS,
        url: remote?.url ?? "",
        policy: remote?.policy ?? "IMMEDIATE",
        proxyUrl: remote?.proxyUrl ?? "",
        suite: remote?.suite ?? NO_SUITE,
        installerTree: remote?.installerTree ?? false,
        trustedKeys: remote?.trustedKeys.join("\n") ?? "",
        include: remote?.include ?? [],
        exclude: remote?.exclude ?? [],
      },
    },
  });
  const [clearsSecrets, setClearsSecrets] = useState(false);
  const [opened, setOpened] = useState<string[]>([]);
  // The sections open if an error may be in one of them.
  const hasHiddenError = Object.keys(form.errors).some(
    (path) => !/^remote\.(url|suite)/.test(path),
  );

  function remoteInput(): RemoteInput {
    const { url, policy, proxyUrl, suite, installerTree, trustedKeys, include, exclude, ...typed } =
      form.values.remote;
    const blank = clearsSecrets ? null : undefined;
    return {
      ...Object.fromEntries(Object.entries(typed).map(([name, text]) => [name, text || blank])),
      url: url.trim(),
      policy,
      proxyUrl: proxyUrl || null,
      include,
      exclude,
      ...(hasSuites && { suite }),
      ...(hasInstallerTree && { installerTree }),
      ...(hasSignatures && {
        trustedKeys: trustedKeys.split(BEFORE_EACH_KEY).filter((key) => key.trim()),
      }),
    };
  }

  return (
    <ChangeDialog
      title={remote ? "Edit remote" : "Add a remote"}
      verb="Save"
      size="lg"
      form={form}
      change={useChange(UpdateRepositoryDocument)}
      input={() => ({ id, remote: remoteInput() })}
    >
      <TextInput
        label="Address"
        description={remoteHint}
        placeholder="https://"
        required
        data-autofocus
        {...form.getInputProps("remote.url")}
      />
      {hasSuites && <SuiteFields inputProps={form.getInputProps} path="remote.suite" isRequired />}
      <NativeSelect
        label="Download files"
        data={options(POLICIES)}
        {...form.getInputProps("remote.policy")}
      />
      {hasInstallerTree && (
        <Checkbox
          label="Also sync the installer tree"
          {...form.getInputProps("remote.installerTree", { type: "checkbox" })}
        />
      )}
      <Accordion
        multiple
        variant="contained"
        value={hasHiddenError ? ["filters", "connection"] : opened}
        onChange={setOpened}
      >
        <Accordion.Item value="filters">
          <Accordion.Control>Filters</Accordion.Control>
          <Accordion.Panel>
            <Rules form={form} path="remote" format={format} />
          </Accordion.Panel>
        </Accordion.Item>
        <Accordion.Item value="connection">
          <Accordion.Control>Login, proxy and trust</Accordion.Control>
          <Accordion.Panel>
            <Stack gap="xs">
              {remote && (
                <Checkbox
                  label="Forget the stored login and certificates"
                  description="They are never shown. Those left blank stay, unless the host or the proxy changes."
                  checked={clearsSecrets}
                  onChange={({ target }) => setClearsSecrets(target.checked)}
                />
              )}
              <ConnectionFields inputProps={(name) => form.getInputProps(`remote.${name}`)} />
              {hasSignatures && (
                <Textarea
                  label="Trusted keys"
                  description="OpenPGP public keys. A sync then needs a good signature by one of them."
                  {...form.getInputProps("remote.trustedKeys")}
                />
              )}
            </Stack>
          </Accordion.Panel>
        </Accordion.Item>
      </Accordion>
    </ChangeDialog>
  );
}

function ConnectionFields({ inputProps }: { inputProps: InputProps }) {
  const secret = (name: string) => ({ autoComplete: "new-password", ...inputProps(name) });
  return (
    <SimpleGrid cols={{ base: 1, xs: 3 }} spacing="xs">
      <TextInput label="User name" autoComplete="off" {...inputProps("username")} />
      <PasswordInput label="Password" {...secret("password")} />
      <PasswordInput label="Or a bearer token" {...secret("bearerToken")} />
      <TextInput label="Proxy" {...inputProps("proxyUrl")} />
      <TextInput label="Proxy user name" autoComplete="off" {...inputProps("proxyUsername")} />
      <PasswordInput label="Proxy password" {...secret("proxyPassword")} />
      <Textarea label="CA certificate" placeholder="PEM" {...inputProps("caCert")} />
      <Textarea label="Client certificate" placeholder="PEM" {...inputProps("clientCert")} />
      <Textarea
        label="Client key"
        placeholder="PEM"
        spellCheck={false}
        {...inputProps("clientKey")}
      />
    </SimpleGrid>
  );
}

export function RemoveRemote({ repository: { id, name } }: RepositoryProps) {
  return (
    <ChangeDialog
      title={`Remove the remote of ${name}?`}
      verb="Remove"
      isDestructive
      change={useChange(UpdateRepositoryDocument)}
      input={() => ({ id, remote: null })}
    >
      <Text>
        Its address, login and filters go. The versions stay, but files that were never downloaded
        can no longer be fetched from it.
      </Text>
    </ChangeDialog>
  );
}
