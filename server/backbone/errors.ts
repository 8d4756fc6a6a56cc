import { PairlineError } from "@/protocol/content/errors";

/** A failure that the caller is told about. `code` is given without `error.platform.`. */
export class Refusal extends PairlineError {
  readonly retryAfterSeconds: number | undefined;

  constructor(status: number, code: string, message: string, retryAfterSeconds?: number) {
    super(`error.platform.${code}`, message, { status });
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

/** `code` is given without `error.platform.validation.`. */
export function invalid(code: string, message: string): Refusal {
  return new Refusal(400, `validation.${code}`, message);
}

/** Official clients look for exactly "Identity not found." in the message. */
export function notFound(kind: string): Refusal {
  return new Refusal(404, "recordNotFound", `${kind} not found.`);
}

export function forbidden(message: string): Refusal {
  return new Refusal(403, "forbidden", message);
}
