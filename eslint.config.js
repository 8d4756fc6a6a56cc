import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const tests = ["**/*.test.ts", "**/*.spec.ts"];
const outsideOfTheProgram = [...tests, "e2e/**", "**/*.{js,mjs}"];

const doors = ["api", "http", "cli", "auth"];
const officialPackages = {
  regex: "^@nmshd/(?!iql$)",
  message: "The official packages are test peers only.",
};

/** Imports point one way (docs/architecture.md). Each layer names the ones above it. */
const layers = {
  content: [...doors, "core", "events", "backbone", "transport", "db", "wire"],
  wire: [...doors, "core", "events", "backbone", "transport", "db"],
  db: [...doors, "core", "events", "backbone", "transport"],
  transport: [...doors, "core", "events", "backbone", "db"],
  backbone: [...doors, "core", "events", "transport"],
  events: [...doors, "core", "backbone"],
  core: [...doors, "backbone"],
};

const restrictImports = (files, ...patterns) => ({
  files,
  ignores: tests,
  rules: {
    "@typescript-eslint/no-restricted-imports": [
      "error",
      { patterns: [officialPackages, ...patterns] },
    ],
  },
});

export default defineConfig(
  globalIgnores([
    ".next*/",
    "dist/",
    "data/",
    "server/db/generated/",
    "next-env.d.ts",
    "test-results/",
    "playwright-report/",
  ]),
  js.configs.recommended,
  tseslint.configs.recommendedTypeChecked,
  {
    languageOptions: {
      globals: { ...globals.node, ...globals.browser },
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/no-non-null-assertion": "error",
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", ignoreRestSiblings: true },
      ],
    },
  },
  { files: outsideOfTheProgram, extends: [tseslint.configs.disableTypeChecked] },
  { files: ["{app,components}/**"], extends: [reactHooks.configs.flat.recommended] },

  restrictImports(["server/**"]),
  Object.entries(layers).map(([layer, above]) =>
    restrictImports([`server/${layer}/**`], {
      regex: `^(@/server|(\\.\\./)+server)/(${above.join("|")})/`,
      message: `server/${layer} may not import from the layers above it.`,
    }),
  ),
  restrictImports(["{app,components}/**"], {
    regex: "^@/server/(?!content/)",
    allowTypeImports: true,
    message: "The browser takes only types from the server, apart from server/content.",
  }),
);
