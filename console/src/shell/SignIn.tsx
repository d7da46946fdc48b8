import { Button, Center, Code, Paper, PasswordInput, Stack, Text, Title } from "@mantine/core";
import { useDocumentTitle, useInputState } from "@mantine/hooks";

import { signIn, signInProblem } from "../api/session";
import { useStore } from "../api/store";
import logo from "./logo.svg";

/** It leaves the address alone, so signing in leads back to the same page. */
export function SignIn() {
  const [secret, setSecret] = useInputState("");
  const problem = useStore(signInProblem);
  useDocumentTitle("Sign in · Chandlery");
  return (
    <Center component="main" mih="100dvh" p="md">
      <Paper
        component="form"
        withBorder
        shadow="sm"
        p="xl"
        w={400}
        onSubmit={(event) => {
          event.preventDefault();
          signIn(secret);
        }}
      >
        <Stack>
          <img src={logo} alt="" width={40} />
          <Title>Sign in to Chandlery</Title>
          <PasswordInput
            label="Token"
            value={secret}
            onChange={setSecret}
            error={problem}
            autoComplete="off"
            autoFocus
          />
          <Button type="submit" disabled={!secret.trim()}>
            Sign in
          </Button>
          <Text c="dimmed">
            Paste a token, or open a sign-in link. <Code>chandlery token</Code> makes one.
          </Text>
        </Stack>
      </Paper>
    </Center>
  );
}
