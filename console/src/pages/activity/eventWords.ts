// Events, as people read them.

import type { ActivityEventFragment } from "../../api/generated";
import { number, sentence } from "../../ui/words";

const IRREGULAR_PAST: Record<string, string> = {
  cancel: "canceled",
  modify: "modified",
  trim: "trimmed",
  "roll back": "rolled back",
};
const IRREGULAR = new RegExp(`(${Object.keys(IRREGULAR_PAST).join("|")})$`);

/** `poolResize` becomes "Pool resized". An action that only queues a job was "asked for". */
export function eventTitle({
  action,
  objectType,
}: Pick<ActivityEventFragment, "action" | "objectType">) {
  const words = sentence(action).replace(/^Consumer/, "Host");
  if (objectType === "Job" && !action.startsWith("job")) return `${words} asked for`;
  return words.replace(/e$/, "ed").replace(IRREGULAR, (verb) => IRREGULAR_PAST[verb] ?? verb);
}

/** An event's details in words. A false flag is left out, unless an update cleared it. */
export function detailsOf({ action, details }: ActivityEventFragment) {
  return details
    .filter(({ value }) => value !== "false" || action.endsWith("Update"))
    .map(({ name, value }) => `${sentence(name)}: ${valueInWords(value)}`);
}

function valueInWords(value: string) {
  if (value === "true" || value === "false") return value === "true" ? "yes" : "no";
  return number(Number(value));
}
