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
/** For pages, which are shown only once there is an owner. */
export const useOwner = () => useViewer().owner!;
