import type { ReadContext, Step } from "@/server/core/context";
import { setHas, toSet } from "@/server/db/columns";

const ADDRESS_OR_TEMPLATE = /did:e:[\w.-]+:dids:[0-9a-f]{22}|\bRLT[A-Za-z0-9]{17}\b/g;

export function answerColumns({ vault }: ReadContext, answer: unknown) {
  return {
    sealedAnswer: vault.seal({ answer }),
    mentions: toSet(JSON.stringify({ answer }).match(ADDRESS_OR_TEMPLATE) ?? []),
  };
}

/**
 * The outbox has found out what became of a call with a key. A repetition then gets `result`, or
 * runs anew if the call brought nothing about.
 */
export async function concludeCall(step: Step, key: string | null, result: unknown): Promise<void> {
  if (key === null) return;
  await step.db.idempotentCall.updateMany({
    where: { identityId: step.identity.id, key, isErased: false },
    data: result === undefined ? { hasWritten: false } : answerColumns(step, result),
  });
}

/** Erases the stored answers that name one of these addresses or templates. Their keys stay used. */
export async function forgetAnswers(step: Step, mentions: readonly string[]): Promise<void> {
  await step.db.idempotentCall.updateMany({
    where: { identityId: step.identity.id, OR: mentions.map((id) => ({ mentions: setHas(id) })) },
    data: { sealedAnswer: null, mentions: null, isErased: true },
  });
}
