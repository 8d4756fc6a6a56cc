import { expect, test } from "vitest";
import { requireScope } from "./scopes";

const check = (granted: string, needed: string) => () =>
  requireScope({ name: "test", scopes: [granted] }, [needed]);

test.each([
  ["**", "core:requests:incoming"],
  ["core:**", "core:requests:incoming"],
  ["core:*", "core:requests"],
  ["*:version", "monitoring:version"],
  ["**:incoming", "core:requests:incoming"],
  ["core:files", "core:files"],
])("%s covers %s", (granted, needed) => {
  expect(check(granted, needed)).not.toThrow();
});

test.each([
  ["*", "core:files"],
  ["core", "core:files"],
  ["core:*", "core:requests:incoming"],
  ["core:**", "monitoring:version"],
  ["core:files:**", "core:files"],
  ["core:relationships", "core:relationshipTemplates"],
  ["core.files", "core:files"],
])("%s does not cover %s", (granted, needed) => {
  expect(check(granted, needed)).toThrow(`needs the scope ${needed}`);
});
