import {
  Alert,
  Button,
  Center,
  Code,
  Divider,
  Paper,
  PasswordInput,
  Stack,
  Text,
  Title,
} from "@mantine/core";
import { useDocumentTitle, useInputState } from "@mantine/hooks";
import { useTransition } from "react";

import { leaveForProvider, provider } from "../api/provider";
import { signIn, signInProblem } from "../api/session";
import { useStore } from "../api/store";
import logo from "./logo.svg";

/** The sign-in form. It keeps the address, so that signing in leads to the page asked for. */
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
          {problem && <Alert color="red">{problem}</Alert>}
          {provider && <SingleSignOn />}
          <PasswordInput
            label="Token"
            value={secret}
            onChange={setSecret}
            autoComplete="off"
            autoFocus={!provider}
          />
          <Button type="submit" variant={provider ? "default" : "filled"} disabled={!secret.trim()}>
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

function SingleSignOn() {
  const [isLeaving, leave] = useTransition();
  return (
    <>
      <Button loading={isLeaving} onClick={() => leave(leaveForProvider)} autoFocus>
        Use single sign-on
      </Button>
      <Divider label="or" />
    </>
  );
}
