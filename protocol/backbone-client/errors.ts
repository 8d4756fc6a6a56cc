import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { localized, type Wording } from "@/protocol/content/locale";
import { fromUtf8 } from "@/protocol/crypto/encoding";
import type { HttpResponse } from "./http";
import { date } from "./responses";
import type { BackboneCode, ErrorCode } from "@/protocol/error-codes";

/**
 * What a failed call means for its caller. The Backbone's POSTs are not idempotent, so:
 * - `refused`: it had no effect, and the same call would be refused again;
 * - `notApplied`: it certainly had no effect, and may be repeated later;
 * - `unknown`: it may have taken effect, so find out before repeating it.
 */
export type Outcome = "refused" | "notApplied" | "unknown";

/** The Backbone's name for a used-up quota, and when it starts anew. Its operator may raise it sooner. */
export type Quota = z.infer<typeof quotaSchema>;

interface Details {
  outcome: Outcome;
  status: number;
  retryAfterMs?: number;
  quota?: Quota;
  cause?: unknown;
}

export class BackboneError extends PairlineError {
  override readonly name = "BackboneError";
  readonly outcome: Outcome;
  /** How long the Backbone asked us to wait, when a quota is used up. */
  readonly retryAfterMs: number | undefined;
  /** Of several used-up quotas, the one that lasts longest. */
  readonly quota: Quota | undefined;

  constructor(code: ErrorCode, message: Wording, details: Details) {
    super(code, message, details);
    this.outcome = details.outcome;
    this.retryAfterMs = details.retryAfterMs;
    this.quota = details.quota;
  }
}

/** Whether the Backbone answered with this code, given by its last part such as `recordNotFound`. */
export function isBackboneError(error: unknown, code: string): error is BackboneError {
  return error instanceof BackboneError && error.code.endsWith(`.${code}`);
}

/** Refusals that end by themselves. */
const TRANSIENT = [
  "error.platform.validation.message.maxNumberOfUnreceivedMessagesReached",
  "error.platform.validation.syncRun.cannotStartSyncRunWhenAnotherSyncRunIsRunning",
];
const TRANSIENT_STATUSES = [401, 408, 429];

/** The Backbone speaks English. These are the refusals that daily work meets. */
const inGerman = new Map(
  Object.entries({
    maxNumberOfAllocationsExhausted: "Dieser Code wurde schon so oft benutzt, wie es erlaubt ist.",
    maxNumberOfUnreceivedMessagesReached:
      "Die Gegenseite hat unsere letzten Nachrichten noch nicht abgeholt. Senden Sie danach noch einmal.",
    quotaExhausted: "Unser Kontingent auf dem Backbone ist ausgeschöpft.",
  }),
);

const quotaSchema = z.object({ metricKey: z.string().max(100), isExhaustedUntil: date });

const failureSchema = z.object({
  error: z.object({
    code: z.string().max(200).startsWith("error."),
    message: z.string(),
    data: z.array(quotaSchema).catch([]),
  }),
});

export function errorFromResponse(answer: HttpResponse): BackboneError {
  const { status } = answer;
  const failure = failureSchema.safeParse(jsonOf(answer)).data?.error;
  const retryAfterMs = retryAfter(answer);

  if (!failure) {
    // Without the envelope, the answer may come from a proxy, whose refusals end when it is mended.
    return new BackboneError(
      `error.transport.request.${status === 404 ? "notFound" : "unknown"}`,
      localized(
        `The Backbone answered with HTTP status ${status}.`,
        `Der Backbone hat mit dem HTTP-Status ${status} geantwortet.`,
      ),
      {
        outcome: status >= 500 ? "unknown" : "notApplied",
        status: status === 429 ? status : 503,
        retryAfterMs,
      },
    );
  }

  const isPassing = TRANSIENT.includes(failure.code) || TRANSIENT_STATUSES.includes(status);
  const message = failure.message.slice(0, 1000);
  const isMissing = failure.code === "error.platform.recordNotFound";
  const [quota] = failure.data.sort((a, b) => b.isExhaustedUntil.localeCompare(a.isExhaustedUntil));
  return new BackboneError(
    isMissing ? "error.runtime.recordNotFound" : (failure.code as BackboneCode),
    quota
      ? quotaWording(quota, message)
      : localized(message, inGerman.get(failure.code.replace(/.*\./, "")) ?? message),
    {
      outcome: status >= 500 ? "unknown" : isPassing ? "notApplied" : "refused",
      // The official Connector answers 500 for these, and integrators' code expects that.
      status: failure.code.startsWith("error.platform.validation.") ? 500 : status,
      retryAfterMs,
      quota,
    },
  );
}

/** A quota that never starts anew, such as storage, ends in the year 9999. */
function quotaWording({ metricKey, isExhaustedUntil }: Quota, message: string): Wording {
  const end = `${isExhaustedUntil.slice(0, 16).replace("T", " ")} UTC`;
  const [until, bis] = end.startsWith("9999") ? ["", ""] : [` until ${end}`, ` bis ${end}`];
  return localized(
    `Our quota ${metricKey} on the Backbone is used up${until}. ${message}`,
    `Unser Kontingent ${metricKey} auf dem Backbone ist${bis} ausgeschöpft.`,
  );
}

export function unreachable(origin: string, wasSent: boolean, cause: Error): BackboneError {
  const reason = "code" in cause && typeof cause.code === "string" ? cause.code : cause.message;
  return new BackboneError(
    "error.pairline.backbone.unreachable",
    localized(
      `The Backbone at ${origin} ${wasSent ? "did not answer" : "cannot be reached"} (${reason}).`,
      `Der Backbone unter ${origin} ${wasSent ? "hat nicht geantwortet" : "ist nicht erreichbar"} (${reason}).`,
    ),
    { outcome: wasSent ? "unknown" : "notApplied", status: 503, cause },
  );
}

/** A list that is too large stays so, and its caller must ask for less. */
export function answerTooLarge(method: string): BackboneError {
  return new BackboneError(
    "error.pairline.backbone.answerTooLarge",
    "The Backbone's answer is too large to be read.",
    {
      outcome: method === "GET" ? "refused" : "unknown",
      status: 502,
    },
  );
}

export function unreadableAnswer(reason: string): BackboneError {
  return new BackboneError(
    "error.transport.request.resultUndefined",
    `The Backbone's answer is not that of an enmeshed Backbone of version 7 (${reason}).`,
    { outcome: "unknown", status: 502 },
  );
}

export function jsonOf({ body }: HttpResponse): unknown {
  try {
    return JSON.parse(fromUtf8(body));
  } catch {
    return undefined;
  }
}

function retryAfter({ headers }: HttpResponse): number | undefined {
  const value = String(headers["retry-after"]);
  const milliseconds = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(milliseconds) ? undefined : Math.max(0, milliseconds);
}
