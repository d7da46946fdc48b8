// Numbers, times and the API's constants, as people read them.

const LANGUAGE = "en";

export const number = (value: number) => value.toLocaleString(LANGUAGE);
/** A number in short form, such as "12.5M". */
export const roughly = (value: number) =>
  value.toLocaleString(LANGUAGE, { notation: "compact", maximumSignificantDigits: 3 });
export const units = (value: number | null) => (value === null ? "Unlimited" : number(value));
export const counted = (count: number, noun: string, plural = `${noun}s`) =>
  `${number(count)} ${count === 1 ? noun : plural}`;

/** `REPOSITORY_SYNC` and `repositorySync` both become "Repository sync". */
export function sentence(constant: string) {
  const words = constant.replace(/([a-z])([A-Z])/g, "$1 $2").replaceAll("_", " ");
  return words.charAt(0).toUpperCase() + words.slice(1).toLowerCase();
}

export const kindName = (type: string) => (type === "Consumer" ? "Host" : sentence(type));

/** A package's version as dnf shows it, without an epoch of 0. */
export const versionText = (version: string) => version.replace(/^0:/, "");

export function bytes(count: number) {
  const power = Math.min(Math.floor(Math.log10(Math.max(count, 1)) / 3), 5);
  const value = (count / 1000 ** power).toLocaleString(LANGUAGE, { maximumSignificantDigits: 3 });
  return `${value} ${["B", "kB", "MB", "GB", "TB", "PB"][power]}`;
}

/** The date in UTC, as subscriptions start and end by UTC. */
export const day = (time: string) =>
  new Date(time).toLocaleDateString(LANGUAGE, { dateStyle: "medium", timeZone: "UTC" });
export const dayAndTime = (time: string) =>
  new Date(time).toLocaleString(LANGUAGE, { dateStyle: "medium", timeStyle: "long" });

const SECONDS = { year: 31_536_000, month: 2_592_000, day: 86_400, hour: 3600, minute: 60 };

export function fromNow(time: string) {
  const seconds = (Date.parse(time) - Date.now()) / 1000;
  for (const [unit, size] of Object.entries(SECONDS) as [keyof typeof SECONDS, number][]) {
    // Months and years start at two, as "59 days" says more than "1 month".
    if (Math.abs(seconds) >= size * (size > SECONDS.day ? 2 : 1))
      return new Intl.RelativeTimeFormat(LANGUAGE).format(Math.round(seconds / size), unit);
  }
  return "just now";
}

/** Midnight in UTC, `days` from today. A query that uses it keeps its variables all day. */
export const daysFromToday = (days: number) =>
  new Date((Math.floor(Date.now() / 1000 / SECONDS.day) + days) * SECONDS.day * 1000).toISOString();
