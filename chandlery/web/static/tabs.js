// The tabs that GraphiQL opens on: the examples, then the user's own.

import { ask } from "./session.js";

const OFFERED = "chandlery:examples";

/** Writes the tabs to GraphiQL's storage, from which it reads them as it starts. */
export async function prepareTabs() {
  const files = await (await fetch("graphiql/examples.json")).json();
  const examples = await Promise.all(files.map(exampleTab));
  const before = stored("graphiql:tabState");
  // Examples that the user left alone give way to new ones, since their ids may be stale.
  const untouched = new Set([...(stored(OFFERED) ?? []), ...examples.map(textOf)]);
  const own = (before?.tabs ?? []).filter((tab) => !untouched.has(textOf(tab)));
  const tabs = [...examples, ...own];

  const last = before?.tabs?.[before.activeTabIndex];
  const active = own.includes(last)
    ? last
    : (examples.find((tab) => tab.query === last?.query) ?? tabs[0]);
  const state = {
    tabs: tabs.map((tab, index) => ({ ...tab, id: `tab-${index}` })),
    activeTabIndex: tabs.indexOf(active),
  };
  localStorage.setItem(OFFERED, JSON.stringify(examples.map(textOf)));
  localStorage.setItem("graphiql:tabState", JSON.stringify(state));
  localStorage.setItem("graphiql:query", active.query ?? "");
  localStorage.setItem("graphiql:variables", active.variables ?? "");
}

async function exampleTab({ query, lookup }) {
  const name = query.match(/^(?:query|mutation|subscription) (\w+)/m)?.[1] ?? null;
  const variables = lookup ? JSON.stringify(await lookUp(query, lookup), null, 2) : "";
  const title = name ?? "Example";
  return { title, operationName: name, query, variables, headers: null, response: null };
}

/** Each variable of the query takes the first field of its name in the lookup's answer. */
async function lookUp(query, lookup) {
  const data = await ask(lookup).catch(() => null);
  const names = [...query.matchAll(/\$(\w+)\s*:/g)].map((match) => match[1]);
  return Object.fromEntries(names.map((name) => [name, find(data, name) ?? ""]));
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
