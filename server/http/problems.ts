import { HTTPException } from "hono/http-exception";
import { ZodError } from "zod";
import { invalidValue, PairlineError } from "@/server/content/errors";

/** What the browser may be told about an error. An unexpected one keeps its details for the log. */
export function toProblem(error: unknown): PairlineError {
  if (error instanceof PairlineError) return error;
  if (error instanceof HTTPException) {
    return new PairlineError("error.pairline.invalidCall", error.message, { status: error.status });
  }
  const issue = error instanceof ZodError ? error.issues[0] : undefined;
  if (issue)
    return invalidValue(
      issue.path.filter((key) => typeof key !== "symbol"),
      issue.message,
    );

  const message = "Something went wrong on the server. Its log has the details.";
  return new PairlineError("error.pairline.unexpected", message, { status: 500, cause: error });
}

export function problemResponse({ code, message, path, status }: PairlineError): Response {
  return Response.json({ error: { code, message, path } }, { status });
}
