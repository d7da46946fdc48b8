// The token is kept in sessionStorage, so it lasts until the tab closes and GraphiQL shares it.

import { Store } from "./store";

const KEY = "chandlery:token";

export const token = new Store(sessionStorage.getItem(KEY));
export const signInProblem = new Store("");

export const authorization = () => ({ authorization: `Bearer ${token.get()}` });

export function signIn(secret: string) {
  if (!/^[ -~]+$/.test(secret.trim())) return signOut("A token has only plain ASCII characters.");
  sessionStorage.setItem(KEY, secret.trim());
  token.set(secret.trim());
}

export function signOut(problem = "") {
  sessionStorage.removeItem(KEY);
  signInProblem.set(problem);
  token.set(null);
}

/** Moves the token of `#token=SECRET` out of the address bar, now and on later links. */
export function acceptSignInLinks() {
  const accept = () => {
    const secret = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B")).get("token");
    if (secret === null) return;
    history.replaceState(null, "", location.pathname + location.search);
    signIn(secret);
  };
  accept();
  addEventListener("hashchange", accept);
}
