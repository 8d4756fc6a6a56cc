import { HTTPException } from "hono/http-exception";
import { ZodError } from "zod";
import { invalidValue, PairlineError } from "@/protocol/content/errors";
import { wordingOf } from "@/protocol/content/issue-messages";
import { localized, type Locale } from "@/protocol/content/locale";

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
      wordingOf(issue),
    );

  const message = localized(
    "Something went wrong on the server. Its log has the details.",
    "Auf dem Server ist etwas schiefgegangen. Einzelheiten stehen in seinem Log.",
  );
  return new PairlineError("error.pairline.unexpected", message, { status: 500, cause: error });
}

export function problemResponse(
  { code, wording, path, status }: PairlineError,
  locale: Locale = "en",
): Response {
  return Response.json({ error: { code, message: wording[locale], path } }, { status });
}
