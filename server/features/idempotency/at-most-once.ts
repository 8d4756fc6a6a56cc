import { createHash, randomUUID } from "node:crypto";
import { PairlineError } from "@/protocol/content/errors";
import type { Context } from "@/server/core/context";
import type { Row, Writer } from "@/server/db/client";
import type { Database } from "@/server/db/database";
import { KeyedMutex } from "@/server/db/mutex";
import { answerColumns } from "@/server/core/outbox/call-results";
import type { CodeIn } from "@/protocol/error-codes";

export interface RepeatableCall {
  /** Chosen by the caller. Each actor has its own keys. */
  key: string;
  /** Everything that the call says. A repetition has to say the same. */
  input: unknown;
  /** Recognises the call's answer, so that the transaction that returns it can also store it. */
  isAnswer: (value: unknown) => boolean;
}

// Only spares repetitions on one replica an error. Safety comes from the `attempt` column.
const running = new KeyedMutex();

/**
 * Runs `work` once for a key, and gives later calls with that key the same answer. Every
 * transaction of `work` also marks the key's row, so an attempt that died can be told from one that
 * changed something, and one that was taken over can no longer write.
 */
export function atMostOnce(
  ctx: Context,
  call: RepeatableCall,
  work: (ctx: Context) => Promise<unknown>,
): Promise<{ answer: unknown; isReplay: boolean }> {
  const row = { identityId: ctx.identity.id, key: hash(ctx.actor, call.key) };
  const mine = { ...row, attempt: randomUUID() };
  const lock = { key: `call:${row.key}` };
  const keep = (db: Writer, answer: unknown) =>
    db.idempotentCall.updateMany({
      where: { ...mine, isErased: false },
      data: answerColumns(ctx, answer),
    });

  async function claim(db: Writer): Promise<string | undefined> {
    const where = { identityId_key: row };
    const fingerprint = hash(call.key, call.input);
    const data = { ...mine, fingerprint, correlationId: ctx.correlationId, createdAt: ctx.now() };
    const earlier = await db.idempotentCall.findUnique({ where });
    if (!earlier) return void (await db.insert("IdempotentCall", [data]));

    assertRepeatable(earlier, fingerprint);
    if (earlier.sealedAnswer) return earlier.sealedAnswer;
    // The earlier attempt may be writing right now, under its peer's lock.
    db.lockAll();
    await db.idempotentCall.update({ where, data });
    return undefined;
  }

  const transaction: Database["transaction"] = (step, stepLock) =>
    ctx.database.transaction(async (db) => {
      const { count } = await db.idempotentCall.updateMany({
        where: mine,
        data: { hasWritten: true },
      });
      if (count === 0) throw conflict("takenOver", "A later call with this key has taken over.");
      const value = await step(db);
      if (call.isAnswer(value)) await keep(db, value);
      return value;
    }, stepLock);

  return running.run(row.key, async () => {
    const stored = await ctx.database.transaction(claim, lock);
    if (stored) return { ...ctx.vault.open<{ answer: unknown }>(stored), isReplay: true };
    try {
      const database = { ...ctx.database, transaction };
      const answer = await work({ ...ctx, database, callKey: row.key });
      await ctx.database.transaction((db) => keep(db, answer), lock);
      return { answer, isReplay: false };
    } catch (error) {
      // A refusal created nothing, so the key is free again. Other failures are left to the outbox.
      const wasRefused = error instanceof PairlineError && error.status < 500;
      const where = { ...mine, sealedAnswer: null, isErased: false };
      if (wasRefused)
        await ctx.database.transaction((db) => db.idempotentCall.deleteMany({ where }), lock);
      throw error;
    }
  });
}

function assertRepeatable(earlier: Row<"IdempotentCall">, fingerprint: string): void {
  if (earlier.fingerprint !== fingerprint) {
    throw conflict("keyReused", "This key was used for a different call.", 422);
  }
  if (earlier.isErased) {
    throw conflict(
      "answerErased",
      "This call was carried out, and its answer erased with the peer's data.",
      410,
    );
  }
  if (earlier.hasWritten && !earlier.sealedAnswer) {
    throw conflict(
      "outcomeUnknown",
      `The first call with this key is still running or was interrupted, so it is not repeated now. Try again shortly. Its events have the correlation id ${earlier.correlationId}.`,
    );
  }
}

function conflict(
  code: CodeIn<"error.pairline.idempotency">,
  message: string,
  status = 409,
): PairlineError {
  return new PairlineError(`error.pairline.idempotency.${code}`, message, { status });
}

function hash(...parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url");
}
