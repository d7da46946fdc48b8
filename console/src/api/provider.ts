// Signing in at an OpenID Connect provider. The library is fetched only when it is used.

import { meta } from "./server";
import { signIn, signOut } from "./session";

const issuer = meta("oidc-issuer")?.content ?? "";
const clientId = meta("oidc-client-id")?.content ?? "";
const audience = meta("oidc-audience")?.content ?? "";

export const provider = clientId ? { issuer, clientId, audience } : null;

const fail = (error: Error) => signOut(`Single sign-on failed. ${error.message}`);

export async function leaveForProvider() {
  await import("./oidc").then(({ start }) => start(provider!)).catch(fail);
}

/** Signs in if the provider has just sent the user back. */
export async function acceptProviderAnswer() {
  const answer = new URLSearchParams(location.search);
  if (!provider || !(answer.has("code") || answer.has("error"))) return;
  await import("./oidc").then(({ finish }) => finish(provider, answer)).then(signIn, fail);
}
