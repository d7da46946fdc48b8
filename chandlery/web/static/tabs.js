// The tabs that GraphiQL opens on: the examples that work for this viewer, then the user's own.

import { fetchData } from "./session.js";

// Holds the texts of the examples offered so far, which tell them from the user's own tabs.
const OFFERED_KEY = "chandlery:examples";
const MAX_REMEMBERED = 100;

/** The tab of a link that ends in `#query=…&variables=…`, or null. It is shown, and not run. */
export function linkedTab() {
  const link = new URLSearchParams(location.hash.slice(1));
  return link.get("query") ? tabOf(link.get("query"), link.get("variables") ?? "", "Link") : null;
}

/** Writes the tabs to GraphiQL's storage, from which it reads them as it starts. */
export async function prepareTabs(viewer) {
  const files = await (await fetch("graphiql/examples.json")).json();
  const onlyReads = ({ query }) => !/^mutation\b/m.test(query);
  const allowed = viewer.role === "READER" ? files.filter(onlyReads) : files;
  const examples = (await Promise.all(allowed.map(exampleTab))).filter(Boolean);
  const before = stored("graphiql:tabState");
  // Examples that the user has not edited are replaced, since the ids in them may be stale.
  const untouched = new Set([...examples.map(textOf), ...(stored(OFFERED_KEY) ?? [])]);
  const own = (before?.tabs ?? []).filter((tab) => !untouched.has(textOf(tab)));
  const tabs = [...examples, ...own];
  const linked = linkedTab();
  const isLinked = (tab) => linked && textOf(tab) === textOf(linked);
  if (linked && !tabs.some(isLinked)) tabs.push(linked);
  // A reload must not bring the tab back once the user has edited or closed it.
  if (linked) history.replaceState(null, "", location.pathname + location.search);

  const last = before?.tabs?.[before.activeTabIndex];
  const kept = own.includes(last) ? last : examples.find((tab) => tab.query === last?.query);
  const active = tabs.find(isLinked) ?? kept ?? tabs[0];
  const state = {
    tabs: tabs.map((tab, index) => ({ ...tab, id: `tab-${index}` })),
    activeTabIndex: tabs.indexOf(active),
  };
  // Earlier examples are remembered too, as another window may store another viewer's tabs.
  localStorage.setItem(OFFERED_KEY, JSON.stringify([...untouched].slice(0, MAX_REMEMBERED)));
  localStorage.setItem("graphiql:tabState", JSON.stringify(state));
  localStorage.setItem("graphiql:query", active?.query ?? "");
  localStorage.setItem("graphiql:variables", active?.variables ?? "");
}

/** The tab for an example, or null if its lookup does not find all that it asks for. */
async function exampleTab({ query, lookup }) {
  const data = lookup ? await fetchData(lookup).catch(() => null) : {};
  if (!isComplete(data)) return null;
  return tabOf(query, lookup ? variablesOf(query, data) : "", "Example");
}

function tabOf(query, variables, untitled) {
  const name = query.match(/^(?:query|mutation|subscription) (\w+)/m)?.[1] ?? null;
  const title = name ?? untitled;
  return { title, operationName: name, query, variables, headers: null, response: null };
}

function isComplete(value) {
  if (value === null || (Array.isArray(value) && value.length === 0)) return false;
  return typeof value !== "object" || Object.values(value).every(isComplete);
}

/** Each variable of the query takes the first field of its name in the lookup's answer. */
function variablesOf(query, data) {
  const names = [...query.matchAll(/\$(\w+)\s*:/g)].map((match) => match[1]);
  const values = Object.fromEntries(names.map((name) => [name, find(data, name) ?? ""]));
  return names.length ? JSON.stringify(values, null, 2) : "";
}

function find(value, name) {
  if (value === null || typeof value !== "object") return null;
  const below = () => Object.values(value).map((inner) => find(inner, name));
  return value[name] ?? below().find((found) => found !== null) ?? null;
}

function textOf(tab) {
  return JSON.stringify([tab.query ?? "", tab.variables ?? ""]);
}

function stored(key) {
  try {
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}
