import { daysFromToday } from "../../ui/words";

/** A host is silent after this many days without a check-in. A long weekend is not enough. */
export const SILENT_DAYS = 7;

export const silentSince = () => daysFromToday(-SILENT_DAYS);

export const isSilent = (lastCheckIn: string | null) =>
  !!lastCheckIn && Date.parse(lastCheckIn) < Date.parse(silentSince());
