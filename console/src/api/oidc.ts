// The authorization code flow with PKCE.

import * as oauth from "oauth4webapi";

import { serverUrl } from "./server";

const KEY = "chandlery:sign-in";
const REDIRECT_URI = serverUrl("console/");

export interface Provider {
  issuer: string;
  clientId: string;
  audience: string;
}

/** A sign-in in progress, kept in sessionStorage while the user is at the provider. */
interface Attempt {
  verifier: string;
  state: string;
  nonce: string;
  page: string;
}

export async function start(provider: Provider) {
  if (!isSecureContext) throw new Error("It needs the console to be served over HTTPS.");
  const { authorization_endpoint: endpoint = "" } = await discover(provider);
  if (!/^https?:\/\//.test(endpoint)) throw new Error("The provider names no sign-in page.");
  const attempt: Attempt = {
    verifier: oauth.generateRandomCodeVerifier(),
    state: oauth.generateRandomState(),
    nonce: oauth.generateRandomNonce(),
    page: location.href,
  };
  const url = new URL(endpoint);
  for (const [name, value] of Object.entries({
    client_id: provider.clientId,
    redirect_uri: REDIRECT_URI,
    response_type: "code",
    scope: "openid",
    state: attempt.state,
    nonce: attempt.nonce,
    code_challenge: await oauth.calculatePKCECodeChallenge(attempt.verifier),
    code_challenge_method: "S256",
  }))
    url.searchParams.set(name, value);
  sessionStorage.setItem(KEY, JSON.stringify(attempt));
  location.assign(url);
}

/** Restores the address that the user asked for, and returns the token for the API. */
export async function finish(provider: Provider, answer: URLSearchParams) {
  const attempt = JSON.parse(sessionStorage.getItem(KEY) ?? "null") as Attempt | null;
  sessionStorage.removeItem(KEY);
  history.replaceState(null, "", attempt?.page ?? REDIRECT_URI);
  if (!attempt) throw new Error("It was not started in this tab. Try again.");
  const tokens = await redeem(provider, answer, attempt).catch(explain);
  // An ID token's audience is the client, so use it if that is the audience the server expects.
  return provider.audience === provider.clientId ? tokens.id_token! : tokens.access_token;
}

async function redeem(provider: Provider, answer: URLSearchParams, attempt: Attempt) {
  const server = await discover(provider);
  const client = { client_id: provider.clientId };
  const response = await oauth.authorizationCodeGrantRequest(
    server,
    client,
    oauth.None(),
    oauth.validateAuthResponse(server, client, answer, attempt.state),
    REDIRECT_URI,
    attempt.verifier,
    transport(provider),
  );
  return oauth.processAuthorizationCodeResponse(server, client, response, {
    expectedNonce: attempt.nonce,
  });
}

async function discover(provider: Provider) {
  const issuer = new URL(provider.issuer);
  const response = await oauth.discoveryRequest(issuer, transport(provider)).catch(explain);
  return oauth.processDiscoveryResponse(issuer, response);
}

/** Allows plain HTTP only if the issuer's own address uses it. */
const transport = ({ issuer }: Provider) => ({
  [oauth.allowInsecureRequests]: issuer.startsWith("http:"),
});

function explain(error: unknown): never {
  if (error instanceof oauth.AuthorizationResponseError || error instanceof oauth.ResponseBodyError)
    throw new Error(`The provider answered: ${error.error_description ?? error.error}`);
  if (error instanceof TypeError)
    throw new Error("The provider did not answer, or does not allow this page's origin.");
  throw error;
}
