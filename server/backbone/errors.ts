import { PairlineError } from "@/protocol/content/errors";

interface Details {
  retryAfterSeconds?: number;
  /** The `data` of the answer's `error`. */
  data?: object;
}

/** A failure that the caller is told about. `code` is given without `error.platform.`. */
export class Refusal extends PairlineError {
  readonly details: Details;

  constructor(status: number, code: string, message: string, details: Details = {}) {
    super(`error.platform.${code}`, message, { status });
    this.details = details;
  }
}

/** `code` is given without `error.platform.validation.`. */
export function invalid(code: string, message: string): Refusal {
  return new Refusal(400, `validation.${code}`, message);
}

/** The official Backbone's date for a quota that never starts anew. */
const NEVER = new Date("9999-12-31T23:59:59.999Z");

/** Names the quota and its end as the official Backbone does. */
export function quotaExhausted(
  metricKey: string,
  message: string,
  wait?: { now: Date; until: Date },
): Refusal {
  return new Refusal(429, "quotaExhausted", message, {
    retryAfterSeconds: wait && Math.ceil((wait.until.getTime() - wait.now.getTime()) / 1000),
    data: [{ metricKey, isExhaustedUntil: wait?.until ?? NEVER }],
  });
}

/** Official clients look for exactly "Identity not found." in the message. */
export function notFound(kind: string): Refusal {
  return new Refusal(404, "recordNotFound", `${kind} not found.`);
}

export function forbidden(message: string): Refusal {
  return new Refusal(403, "forbidden", message);
}
