import { daysFromToday } from "../../ui/words";

/** A host checks in every few hours, so this is more than a long weekend switched off. */
export const SILENT_DAYS = 7;

export const silentSince = () => daysFromToday(-SILENT_DAYS);

export const isSilent = (lastCheckIn: string | null) =>
  !!lastCheckIn && Date.parse(lastCheckIn) < Date.parse(silentSince());
