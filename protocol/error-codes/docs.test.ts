import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ownCodes } from ".";
import { enmeshedCodes } from "./enmeshed";

test("docs/errors.md lists exactly the codes that exist; scripts/error-docs.ts rewrites it", () => {
  const page = readFileSync(new URL("../../docs/errors.md", import.meta.url), "utf8");
  const documented = [...page.matchAll(/^[|-] `(error\.[\w.]+)`/gm)].map(([, code]) => code);
  expect(documented.sort()).toEqual([...Object.keys(ownCodes), ...enmeshedCodes].sort());
});
