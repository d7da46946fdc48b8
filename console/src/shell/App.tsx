import { Container } from "@mantine/core";
import { lazy, Suspense } from "react";
import { useLocation } from "wouter";

import { SessionDocument, type SessionQuery } from "../api/generated";
import { useLiveOwner } from "../api/live";
import { useRead } from "../api/read";
import { token } from "../api/session";
import { useStore } from "../api/store";
import { useAddress } from "../ui/address";
import { DialogHost } from "../ui/dialogs";
import { Loaded, Loading, NotFound } from "../ui/states";
import { ViewerContext } from "../ui/viewer";
import { ConnectionNotice } from "./ConnectionNotice";
import { ErrorBoundary } from "./ErrorBoundary";
import { Frame } from "./Frame";
import { pageAt } from "./pages";
import { SignIn } from "./SignIn";

const EmptyServer = lazy(() => import("../pages/overview/EmptyServer"));

export function App() {
  const secret = useStore(token);
  return secret ? <SignedIn key={secret} /> : <SignIn />;
}

function SignedIn() {
  const key = useAddress().get("owner") ?? "";
  const session = useRead(SessionDocument, { key });
  if (session.data)
    return <Console {...session.data} ownerKey={key} isSwitching={session.isOutdated} />;
  return (
    <Container component="main" py="xl">
      <ConnectionNotice />
      <Loaded read={session}>{() => null}</Loaded>
    </Container>
  );
}

interface ConsoleProps extends SessionQuery {
  ownerKey: string;
  isSwitching: boolean;
}

function Console({ viewer, owner: named, owners, ownerKey, isSwitching }: ConsoleProps) {
  const [path] = useLocation();
  const owner = named ?? viewer.owner ?? owners.nodes[0] ?? null;
  useLiveOwner(owner?.key);

  function content() {
    const page = pageAt(path);
    if (isSwitching && ownerKey !== owner?.key) return <Loading />;
    if (!owner) return <EmptyServer />;
    if (ownerKey && ownerKey !== owner.key) return <NotFound what="owner" />;
    return page ? <page.Page /> : <NotFound what="page" />;
  }

  return (
    <ViewerContext value={{ role: viewer.role, homeKey: viewer.owner?.key ?? null, owner }}>
      <DialogHost>
        <Frame>
          <ConnectionNotice />
          <ErrorBoundary key={`${owner?.key} ${path}`}>
            <Suspense fallback={<Loading />}>{content()}</Suspense>
          </ErrorBoundary>
        </Frame>
      </DialogHost>
    </ViewerContext>
  );
}
