// Schedules, as people read them.

import type { ActivityScheduleFragment, JobKind, ScheduledTask } from "../../api/generated";
import { jobTitle } from "./jobKinds";

export const KIND_OF_TASK: Record<ScheduledTask, JobKind> = {
  SYNC: "REPOSITORY_SYNC",
  VIEW_REFRESH: "VIEW_REFRESH",
  REFRESH: "OWNER_REFRESH",
  RECONCILE: "OWNER_RECONCILE",
  CLEANUP: "ORPHANS_DELETE",
};

export const scheduleTitle = ({ task, repository }: ActivityScheduleFragment) =>
  jobTitle({ kind: KIND_OF_TASK[task], repository });

const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const ALIASES = new Map([
  ["@hourly", "0 * * * *"],
  ["@daily", "0 0 * * *"],
]);

/** Hourly, daily and weekly times in words. Null for any other expression. */
export function cronInWords(cron: string) {
  const match = /^([0-5]?\d) (\*|[01]?\d|2[0-3]) \* \* (\*|[0-7])$/.exec(ALIASES.get(cron) ?? cron);
  if (!match) return null;
  const [, minute = "", hour = "", weekday] = match;
  const minutes = minute.padStart(2, "0");
  if (hour === "*") return weekday === "*" ? `Every hour at :${minutes}` : null;
  const days = weekday === "*" ? "day" : WEEKDAYS[Number(weekday) % 7];
  return `Every ${days} at ${hour.padStart(2, "0")}:${minutes} UTC`;
}
