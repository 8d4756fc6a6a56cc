import { BackboneError, isBackboneError } from "@/protocol/backbone-client/errors";
import { PairlineError } from "@/protocol/content/errors";
import { type Problem, WalletError } from "./problems";

const ENDED_CONTACT = [
  "relationshipToTargetAlreadyExists",
  "peerIsToBeDeleted",
  "relationshipToRecipientNotActive",
  "noRelationshipToRecipientExists",
];

export function problemOf(error: unknown): Problem {
  if (error instanceof WalletError) return error.problem;
  if (error instanceof BackboneError) return backboneProblem(error);
  if (error instanceof PairlineError) return invalid([error]).problem;
  return { kind: "unexpected", detail: String(error) };
}

export function invalid(errors: PairlineError[]): WalletError {
  const fields = errors.map(({ path, wording }) => ({ path, message: wording }));
  return new WalletError({ kind: "invalid", fields });
}

/** Whether the same call may succeed later, with nobody doing anything. */
export function isTransient(error: unknown): boolean {
  return ["offline", "tooBusy", "storageFailed", "walletGone"].includes(problemOf(error).kind);
}

function backboneProblem(error: BackboneError): Problem {
  const { quota, outcome } = error;
  if (quota?.metricKey === "UsedFileStorageSpace") return { kind: "quotaExhausted" };
  if (error.status === 429) return { kind: "tooBusy", retryAt: quota?.isExhaustedUntil };
  if (outcome !== "refused") return { kind: "offline" };
  if (ENDED_CONTACT.some((code) => isBackboneError(error, code))) return { kind: "contactEnded" };
  return { kind: "unexpected", detail: `${error.code}: ${error.message}` };
}
