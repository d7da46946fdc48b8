import { createContext, use } from "react";

import type { ChosenOwnerFragment, Role } from "../api/generated";

export interface Viewer {
  role: Role;
  /** The key of the owner that the token is for. Null for a superadmin. */
  homeKey: string | null;
  /** The chosen owner. Null only on a server that has none. */
  owner: ChosenOwnerFragment | null;
}

export const ViewerContext = createContext<Viewer | null>(null);

export const useViewer = () => use(ViewerContext)!;
export const useMayWrite = () => useViewer().role !== "READER";
/** The chosen owner. Pages can rely on it, as they are shown only once there is one. */
export const useOwner = () => useViewer().owner!;
