import type { FieldPath } from "@/protocol/content/errors";
import type { Localized } from "@/protocol/content/locale";

/** Every way in which an operation can fail. The screens word each, and offer a way on. */
export type Problem =
  /** The link lacks its end, or was damaged in copying. */
  | { kind: "codeCutOff" }
  /** The text is no enmeshed reference, or leads to something that is not a form. */
  | { kind: "notAForm" }
  /** The code was made on another Backbone. `url` opens it there. */
  | { kind: "codeFromElsewhere"; url: string }
  | { kind: "codeExpired" }
  | { kind: "codeUsed" }
  /** Its sender has deleted it, or it never existed. */
  | { kind: "codeWithdrawn" }
  | { kind: "codeForSomeoneElse" }
  /** `digits` is unset for a password. `location` is where the sender says it can be found. */
  | { kind: "pinNeeded"; digits?: number; location?: string | number }
  | { kind: "pinWrong"; triesLeft: number }
  | { kind: "pinLocked"; retryAt: string }
  /** Too many calls from this network, or too many new wallets for this code. */
  | { kind: "tooBusy"; retryAt?: string }
  /** Nothing was changed, and the same call may be repeated. */
  | { kind: "offline" }
  /** A part of the page did not arrive, and only loading it again fetches that. */
  | { kind: "reloadNeeded" }
  /** This browser cannot write to its storage just now, usually because the device is full. */
  | { kind: "storageFailed" }
  /** The wallet has used up its room on the Backbone. */
  | { kind: "quotaExhausted" }
  | { kind: "fileTooLarge"; maxBytes: number }
  /** The File has expired, or its owner has deleted it. */
  | { kind: "fileGone" }
  /** An input breaks a rule. For an answer, a path starts with its item: `["items", 0, …]`. */
  | { kind: "invalid"; fields: { path: FieldPath; message: Localized }[] }
  /** The Request has expired, or was answered in another tab. */
  | { kind: "requestClosed" }
  /** The contact has not accepted the first answer yet. */
  | { kind: "contactPending" }
  | { kind: "contactEnded" }
  | { kind: "recoveryCodeWrong" }
  /** Recovering would replace a wallet that has contacts. Delete that one first. */
  | { kind: "walletExists" }
  /** The wallet has moved to another device, or the Backbone no longer knows it. */
  | { kind: "walletGone" }
  | { kind: "unexpected"; detail: string };

/** Whether only a new code helps. */
export function isCodeDead(problem: Problem | undefined): boolean {
  return ["codeExpired", "codeUsed", "codeWithdrawn"].includes(problem?.kind ?? "");
}

/** The only error with which the wallet's operations reject. */
export class WalletError extends Error {
  override readonly name = "WalletError";

  constructor(
    readonly problem: Problem,
    options?: ErrorOptions,
  ) {
    super(problem.kind, options);
  }
}
