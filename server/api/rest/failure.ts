import type { Logger } from "pino";
import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { generateId } from "@/protocol/crypto/ids";

export const failureSchema = z
  .object({
    error: z.object({
      id: z.string().describe("Names this failure in the log."),
      code: z.string(),
      message: z.string(),
      path: z
        .array(z.union([z.string(), z.number()]))
        .optional()
        .describe("The field at fault."),
      docs: z.string(),
      time: z.iso.datetime(),
    }),
  })
  .meta({ id: "Failure" });

/** The official error envelope. What was not thrown on purpose is logged, and never shown. */
export function failure(thrown: unknown, log: Logger, now: Date): Response {
  const id = generateId("ERR");
  const { code, description, path, status } =
    thrown instanceof PairlineError
      ? thrown
      : new PairlineError(
          "error.connector.unexpected",
          `Something went wrong; see ${id} in the log.`,
          {
            status: 500,
          },
        );
  const level = thrown instanceof PairlineError ? "warn" : "error";
  if (status >= 500) log[level]({ err: thrown, errorId: id }, "A REST call failed");

  const error: z.output<typeof failureSchema>["error"] = {
    id,
    code,
    message: description,
    path: path.length > 0 ? [...path] : undefined,
    docs: code.startsWith("error.pairline.")
      ? "/docs"
      : `https://enmeshed.eu/integrate/error-codes#${code}`,
    time: now.toISOString(),
  };
  return Response.json({ error }, { status });
}
