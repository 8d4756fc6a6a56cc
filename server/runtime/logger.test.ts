import pg from "pg";
import { expect, test } from "vitest";
import { invalidValue } from "@/protocol/content/errors";
import { createLogger } from "./logger";

function logged(error: unknown): string {
  let line = "";
  createLogger({ logLevel: "info" }, { write: (text) => (line += text) }).error(
    { err: error },
    "Failed",
  );
  return line;
}

test("an error is logged with its cause and where it happened", () => {
  const error = new Error("No answer", {
    cause: Object.assign(new Error("refused"), { code: "ECONNREFUSED" }),
  });
  expect(JSON.parse(logged(error))).toMatchObject({
    level: "error",
    err: {
      message: "No answer",
      stack: expect.arrayContaining([expect.stringContaining("logger.test.ts")]),
      cause: { code: "ECONNREFUSED" },
    },
  });
});

test.each([
  ["a refused value", invalidValue(["surname"], "Lovelace is too long.")],
  ["broken JSON", new SyntaxError('Unexpected token in "Lovelace"')],
  ["what PostgreSQL refused", new pg.DatabaseError('invalid input "Lovelace"', 0, "error")],
  ["a password in a URL", new Error("Cannot reach amqp://ada:Lovelace@broker")],
  [
    "what a library hangs on its error",
    Object.assign(new Error("Failed"), { request: { body: "Lovelace" } }),
  ],
  ["a cause", new Error("Failed", { cause: new SyntaxError("Lovelace") })],
  ["something thrown that is no error", { name: "Lovelace" }],
])("the log does not quote %s", (_, error) => {
  expect(logged(error)).not.toContain("Lovelace");
});
