import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const tests = ["**/*.test.ts", "**/*.spec.ts"];
const outsideOfTheProgram = [...tests, "e2e/**", "**/*.{js,mjs,cjs}"];

export default defineConfig(
  globalIgnores([
    ".cache/",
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
        { argsIgnorePattern: "^_", varsIgnorePattern: "^_$", ignoreRestSiblings: true },
      ],
    },
  },
  { files: outsideOfTheProgram, extends: [tseslint.configs.disableTypeChecked] },
  { files: ["{app,components,wallet}/**"], extends: [reactHooks.configs.flat.recommended] },
);
