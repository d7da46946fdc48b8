// The token, which is kept until the browser's tab closes, and requests made with it.

const KEY = "chandlery:token";
const LINK = "#token=";

export const ENDPOINT = "graphql";

export const token = () => sessionStorage.getItem(KEY);
export const keepToken = (secret) => sessionStorage.setItem(KEY, secret.trim());
export const forgetToken = () => sessionStorage.removeItem(KEY);
export const authorization = () => ({ authorization: `Bearer ${token()}` });

/** Moves a sign-in link's token out of the address bar. Returns whether there was one. */
export function takeTokenFromLink() {
  if (!location.hash.startsWith(LINK)) return false;
  keepToken(decoded(location.hash.slice(LINK.length)));
  history.replaceState(null, "", location.pathname + location.search);
  return true;
}

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Runs a query and returns its data. An error's message is meant for the user. */
export async function fetchData(query) {
  if (!/^[ -~]+$/.test(token())) throw new Error("A token has only plain ASCII characters.");
  const answer = await fetch(ENDPOINT, {
    method: "POST",
    headers: { "content-type": "application/json", ...authorization() },
    body: JSON.stringify({ query }),
  })
    .then((response) => response.json())
    .catch(() => ({ errors: [{ message: "The server did not answer. Reload to try again." }] }));
  if (answer.errors) throw new Error(answer.errors[0].message);
  return answer.data;
}
