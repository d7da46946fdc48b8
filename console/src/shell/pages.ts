import {
  Activity,
  Boxes,
  Database,
  Layers,
  LayoutDashboard,
  Network,
  Server,
  Ticket,
} from "lucide-react";
import { lazy } from "react";

/** Each page also handles the addresses below its path, such as /hosts/keys. */
export const PAGES = [
  {
    path: "/",
    name: "Overview",
    Icon: LayoutDashboard,
    Page: lazy(() => import("../pages/overview")),
  },
  { path: "/owners", name: "Owners", Icon: Network, Page: lazy(() => import("../pages/owners")) },
  {
    path: "/subscriptions",
    name: "Subscriptions",
    Icon: Ticket,
    Page: lazy(() => import("../pages/subscriptions")),
  },
  {
    path: "/products",
    name: "Products",
    Icon: Boxes,
    Page: lazy(() => import("../pages/products")),
  },
  {
    path: "/repositories",
    name: "Repositories",
    Icon: Database,
    Page: lazy(() => import("../pages/repositories")),
  },
  {
    path: "/environments",
    name: "Environments",
    Icon: Layers,
    Page: lazy(() => import("../pages/environments")),
  },
  { path: "/hosts", name: "Hosts", Icon: Server, Page: lazy(() => import("../pages/hosts")) },
  {
    path: "/activity",
    name: "Activity",
    Icon: Activity,
    Page: lazy(() => import("../pages/activity")),
  },
];

export const pageAt = (path: string) =>
  PAGES.find((page) => page.path === `/${path.split("/")[1]}`);
