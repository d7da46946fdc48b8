import "@fontsource-variable/inter/wght.css";
import "@mantine/core/styles.css";
import "@mantine/notifications/styles.css";
import "@mantine/spotlight/styles.css";
import "./shell/global.css";

import { MantineProvider } from "@mantine/core";
import { Notifications } from "@mantine/notifications";
import { QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { Router } from "wouter";

import { acceptProviderAnswer } from "./api/provider";
import { queryClient } from "./api/read";
import { consolePath, styleNonce } from "./api/server";
import { acceptSignInLinks } from "./api/session";
import { App } from "./shell/App";
import { colours, theme } from "./shell/theme";

// The library that stops scrolling behind a dialog looks for its style's nonce under this name.
Object.assign(window, { __webpack_nonce__: styleNonce });
// The browser would look for the icon again at each new address, relative to that.
const icon = document.querySelector<HTMLLinkElement>("link[rel=icon]")!;
icon.setAttribute("href", icon.href);
acceptSignInLinks();

const app = (
  <MantineProvider
    theme={theme}
    cssVariablesResolver={colours}
    defaultColorScheme="auto"
    getStyleNonce={() => styleNonce}
  >
    <QueryClientProvider client={queryClient}>
      <Router base={consolePath}>
        <App />
      </Router>
    </QueryClientProvider>
    <Notifications position="bottom-right" />
  </MantineProvider>
);
void acceptProviderAnswer().then(() => createRoot(document.getElementById("console")!).render(app));
