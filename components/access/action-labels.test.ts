import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { appRouter } from "@/server/api/trpc/router";
import { actionMessages } from "./action-labels";

test("every action that reaches the audit log has a label in both languages", () => {
  const procedures = Object.entries(appRouter._def.procedures)
    .filter(([, { _def }]) => _def.meta?.role && (_def.meta.audit ?? _def.type === "mutation"))
    .map(([name]) => name);
  const recording = /\b(?:audited|recordAudit|auditRow|auditCommand)\([^;]*?"([a-z]+\.[a-zA-Z]+)"/g;
  const named = readdirSync("server", { recursive: true, encoding: "utf8" })
    .filter((file) => /(?<!\.test)\.ts$/.test(file) && !file.includes("generated"))
    .flatMap((file) => [...readFileSync(`server/${file}`, "utf8").matchAll(recording)])
    .map(([, action]) => action);
  expect(named).toEqual(expect.arrayContaining(["contacts.export", "data.backup"]));

  const actions = new Set([...procedures, ...named, "PUT /api/v2/Requests/Incoming/{id}/Accept"]);
  const { en, de } = actionMessages;
  expect([...actions].filter((action) => !en.label(action) || !de.label(action))).toEqual([]);
});
