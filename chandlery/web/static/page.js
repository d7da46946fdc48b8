// Shows GraphiQL to whoever has a valid token, and the sign-in form to everybody else.

import * as session from "./session.js";
import { linkedTab, prepareTabs } from "./tabs.js";

const element = React.createElement;
const form = document.getElementById("sign-in");

// GraphiQL's dialogs look for the nonce of their style element under this name.
window.__webpack_nonce__ = document.querySelector("meta[name=style-nonce]").nonce;

function showForm(problem = "") {
  document.getElementById("problem").textContent = problem;
  form.hidden = false;
  form.elements.token.focus();
}

function signOut() {
  session.forgetToken();
  location.reload();
}

function Viewer({ role, owner }) {
  const who = role.toLowerCase() + (owner ? ` of ${owner.key}` : "");
  return element(
    "span",
    { className: "viewer" },
    `Signed in as ${who}`,
    element("button", { type: "button", onClick: signOut }, "Sign out"),
  );
}

// The WebSocket is open only while a subscription runs.
const wsClient = graphqlWs.createClient({
  url: new URL(session.ENDPOINT, location).href.replace(/^http/, "ws"),
  connectionParams: session.authorization,
});

function fetcher(request, options) {
  // For a moment after a change of tab, GraphiQL still sends the last tab's operation name.
  const nameFits = request.query.split(/\W+/).includes(request.operationName);
  const send = GraphiQL.createFetcher({
    url: session.ENDPOINT,
    headers: session.authorization(),
    wsClient,
    enableIncrementalDelivery: false,
  });
  return send(nameFits ? request : { ...request, operationName: undefined }, options);
}

async function showGraphiql() {
  const { viewer } = await session.fetchData("{ viewer { role owner { key } } }");
  await prepareTabs(viewer);
  // Not createRoot, under which React may run a state update twice. GraphiQL's update for a new tab
  // saves the editor's text and then clears the editor, so a second run would empty the old tab.
  ReactDOM.render(
    element(
      GraphiQL,
      { fetcher, defaultQuery: "", defaultEditorToolsVisibility: "variables" },
      element(GraphiQL.Logo, null, element(Viewer, viewer)),
    ),
    document.getElementById("graphiql"),
  );
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  session.keepToken(form.elements.token.value);
  location.reload();
});

// A link opened on this page changes only the fragment, so the browser does not reload.
window.addEventListener("hashchange", () => {
  if (session.takeTokenFromLink() || linkedTab()) location.reload();
});

session.takeTokenFromLink();
if (session.token()) {
  showGraphiql().catch((error) => showForm(error.message));
} else {
  showForm();
}
