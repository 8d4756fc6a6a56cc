import pMap from "p-map";
import { PairlineError } from "@/protocol/content/errors";
import type { Localized } from "@/protocol/content/locale";
import { transact, type Context, type ReadContext, type Step } from "@/server/core/context";
import { isFinal } from "@/server/core/outbox/attempt";
import { compiledOnce } from "@/server/db/compiled-once";
import { sql } from "@/server/db/sql";
import { recordsOf } from "@/server/features/contacts/records";
import { prepareDelivery, type Delivery, type Recipient } from "./deliveries";
import { contentOf, type SendingRow } from "./get";

/** Preparing a document uploads it, and preparing an erasure may carry it out. */
const SLOW_ONES_AT_ONCE = 4;

interface Prepared {
  recipient: Recipient;
  delivery: Delivery | PairlineError;
}

/** Puts the calls for the next people who wait into the outbox. Tells how many it has dealt with. */
export async function queueNext(ctx: Context, sending: SendingRow, take: number): Promise<number> {
  const content = contentOf(sending);
  const prepared: Prepared[] = [];
  let isUnavailable = false;

  async function prepare(recipient: Recipient) {
    if (isUnavailable) return;
    try {
      const delivery = await prepareDelivery(ctx, sending, content, recipient);
      prepared.push({ recipient, delivery });
    } catch (error) {
      if (isFinal(error)) return void prepared.push({ recipient, delivery: error });
      ctx.log.warn({ err: error, sending: sending.id }, "A sending waits, and will be tried again");
      isUnavailable = true;
    }
  }
  const isSlow = content.kind === "Documents" || content.kind === "Erasure";
  const concurrency = isSlow ? SLOW_ONES_AT_ONCE : take;
  await pMap(await nextRecipients(ctx, sending, take), prepare, { concurrency });

  await Promise.all(
    prepared.map((one) =>
      transact(ctx, (step) => queue(step, one), { peer: one.recipient.relationship.peer }),
    ),
  );
  return prepared.length;
}

async function nextRecipients(scope: ReadContext, { seq }: SendingRow, take: number) {
  const waiting = await scope.db.sendingRecipient.findMany({
    where: { sendingSeq: seq, status: "Waiting" },
    orderBy: { contactSeq: "asc" },
    take,
  });
  const relationships = await scope.db.relationship.findMany({
    where: { seq: { in: waiting.map(({ contactSeq }) => contactSeq) } },
    select: { seq: true, id: true, peer: true, peerName: true, status: true },
  });
  let records: ReturnType<typeof recordsOf> | undefined;
  return waiting.flatMap((row): Recipient[] => {
    const relationship = relationships.find((one) => one.seq === row.contactSeq);
    if (!relationship) return [];
    const record = async () => (await (records ??= recordsOf(scope, relationships)))(relationship);
    return [{ ...row, relationship, record }];
  });
}

/** Stopping a sending takes the wide lock, so this stays true until the Step ends. */
const stillWaiting = compiledOnce((sendingSeq: number, contactSeq: number) =>
  sql
    .selectFrom("SendingRecipient as recipient")
    .innerJoin("Sending", "Sending.seq", "recipient.sendingSeq")
    .select("contactSeq")
    .where("sendingSeq", "=", sendingSeq)
    .where("contactSeq", "=", contactSeq)
    .where("recipient.status", "=", "Waiting")
    .where("Sending.status", "=", "Running"),
);

async function queue(step: Step, { recipient, delivery }: Prepared): Promise<void> {
  const { sendingSeq, contactSeq } = recipient;
  if ((await step.db.query(stillWaiting(sendingSeq, contactSeq))).length === 0) return;

  const outcome =
    delivery instanceof PairlineError ? delivery : await step.attempt(() => delivery(step));
  const changes =
    outcome instanceof PairlineError
      ? ended("Failed", outcome.wording)
      : "skipped" in outcome
        ? ended("Skipped", outcome.skipped)
        : { status: "Queued", subject: outcome.subject };
  await step.db.query(
    sql
      .updateTable("SendingRecipient")
      .set(changes)
      .where("sendingSeq", "=", sendingSeq)
      .where("contactSeq", "=", contactSeq),
  );
}

export function ended(status: "Failed" | "Skipped", reason: Localized) {
  return { status, reason: JSON.stringify(reason) };
}
