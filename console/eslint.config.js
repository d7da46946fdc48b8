// The script `lint` runs ESLint from the checkout's root, so that it reaches the GraphiQL page too.

import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const SOURCE = `${import.meta.dirname}/src`;
const EXTENSIONS = [".ts", ".tsx", ".js"];

// From the bottom up. The shell is above the pages, as it loads them.
const LAYERS = ["api", "ui", "pages", "shell"];
const UPWARD_IMPORTS = LAYERS.slice(0, -1).map((layer, index) => ({
  target: layer,
  from: LAYERS.slice(index + 1),
  message: `Imports run only down the layers: ${LAYERS.toReversed().join(", ")}.`,
}));

export default defineConfig(
  { ignores: ["**/api/generated.ts", "**/static/vendor/"] },
  js.configs.recommended,
  {
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": EXTENSIONS,
      "import-x/resolver-next": [createNodeResolver({ extensions: EXTENSIONS })],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { basePath: SOURCE, zones: UPWARD_IMPORTS }],
    },
  },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked],
    plugins: { "react-hooks": reactHooks },
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "react-hooks/rules-of-hooks": "error",
      "react-hooks/exhaustive-deps": "error",
      "no-restricted-syntax": [
        "error",
        {
          selector: "JSXAttribute[name.name='dangerouslySetInnerHTML']",
          message: "Users' text stays text.",
        },
      ],
    },
  },
  {
    files: ["chandlery/web/static/*.js"],
    languageOptions: {
      // The bundles that index.html loads define these four.
      globals: {
        ...globals.browser,
        GraphiQL: "readonly",
        graphqlWs: "readonly",
        React: "readonly",
        ReactDOM: "readonly",
      },
    },
  },
);
