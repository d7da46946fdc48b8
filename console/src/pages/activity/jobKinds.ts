import {
  Eraser,
  FileDown,
  FileUp,
  FileX,
  Filter,
  Globe,
  type LucideIcon,
  RefreshCw,
  Scale,
} from "lucide-react";

import type { ActivityJobFragment, JobKind } from "../../api/generated";

export const JOB_KINDS: Record<JobKind, { name: string; icon: LucideIcon }> = {
  REPOSITORY_SYNC: { name: "Sync", icon: RefreshCw },
  REPOSITORY_PUBLISH: { name: "Publish", icon: Globe },
  VIEW_REFRESH: { name: "Refresh view", icon: Filter },
  REPOSITORY_EXPORT: { name: "Export", icon: FileDown },
  REPOSITORY_IMPORT: { name: "Import archive", icon: FileUp },
  MANIFEST_IMPORT: { name: "Import manifest", icon: FileUp },
  OWNER_REFRESH: { name: "Refresh manifest", icon: RefreshCw },
  MANIFEST_DELETE: { name: "Delete manifest", icon: FileX },
  OWNER_RECONCILE: { name: "Reconcile pools", icon: Scale },
  ORPHANS_DELETE: { name: "Clean up", icon: Eraser },
};

export function jobTitle({
  kind,
  repository,
  dryRun,
}: Pick<ActivityJobFragment, "kind" | "repository"> & { dryRun?: boolean }) {
  return [JOB_KINDS[kind].name, repository?.name, dryRun && "(dry run)"].filter(Boolean).join(" ");
}

export function duration({
  startedAt,
  finishedAt,
}: Pick<ActivityJobFragment, "startedAt" | "finishedAt">) {
  if (!startedAt || !finishedAt) return null;
  const seconds = Math.round((Date.parse(finishedAt) - Date.parse(startedAt)) / 1000);
  const minutes = Math.floor(seconds / 60);
  if (minutes >= 60) return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  if (minutes > 0) return `${minutes} min ${seconds % 60} s`;
  return seconds > 0 ? `${seconds} s` : "< 1 s";
}
