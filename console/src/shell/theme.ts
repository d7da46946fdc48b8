import { createTheme, type CSSVariablesResolver } from "@mantine/core";

export const theme = createTheme({
  fontFamily: "'Inter Variable', system-ui, sans-serif",
  headings: {
    fontWeight: "650",
    sizes: { h1: { fontSize: "1.5rem" }, h2: { fontSize: "1rem" }, h3: { fontSize: "0.875rem" } },
  },
  fontSizes: { md: "0.875rem", lg: "1rem", xl: "1.25rem" },
  defaultRadius: "md",
  respectReducedMotion: true,
  primaryColor: "blue",
  // Dark enough for white text, in red too.
  primaryShade: 9,
  colors: {
    // prettier-ignore
    blue: ["#eef4ff", "#dbe7fd", "#b6cffa", "#8db4f6", "#6c9ef2", "#5690f0", "#4283ea", "#3075e0", "#2568d2", "#1d5bbf"],
    // prettier-ignore
    dark: ["#dde2ea", "#b9c1cd", "#9ba5b4", "#717c8c", "#323b49", "#28303c", "#1d242e", "#171d26", "#11161d", "#0c1015"],
  },
  components: {
    Badge: { defaultProps: { variant: "light", tt: "none", fw: 600, radius: "sm" } },
    CloseButton: { defaultProps: { "aria-label": "Close" } },
    Input: { styles: { input: { textOverflow: "ellipsis" } } },
    NumberInput: { defaultProps: { allowDecimal: false, allowNegative: false } },
  },
});

/** Mantine's own greys and reds have too little contrast for small text. */
export const colours: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    "--mantine-color-dimmed": "#5a6472",
    "--mantine-color-error": "#c02626",
    "--mantine-color-green-light-color": "#17622b",
    "--mantine-color-orange-light-color": "#96380a",
    "--mantine-color-red-light-color": "#a81e1e",
    "--canvas": "#f5f7fa",
    "--line": "#e2e6ec",
    "--good": "#1c7533",
    "--bad": "#c02626",
    "--units-consumed": "#1d5bbf",
    "--units-delegated": "#3fb8a9",
    "--units-available": "#dde2ea",
  },
  dark: {
    "--mantine-color-error": "#ff8f8f",
    "--mantine-color-anchor": "#8db4f6",
    "--mantine-color-gray-light": "#323b49",
    "--mantine-color-red-light": "#45222a",
    "--mantine-color-orange-light": "#43301f",
    "--canvas": "#11161d",
    "--line": "#2a323f",
    "--good": "#69d685",
    "--bad": "#ff8f8f",
    "--units-consumed": "#5690f0",
    "--units-delegated": "#35a79a",
    "--units-available": "#3a4454",
  },
});
