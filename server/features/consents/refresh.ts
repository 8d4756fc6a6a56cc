import type { Attribute } from "@/protocol/content/attributes";
import { consentWithdrawalSchema } from "@/protocol/content/conventions";
import type { ReadContext, Step } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import { consentHistories, wordingIdOf, type Consent } from "./history";

type Contact = Pick<Row<"Relationship">, "seq" | "id" | "peer" | "status">;

/** A withdrawal quotes at most 10,000 characters. A larger Message is none, and is not read. */
const MAX_WITHDRAWAL_BYTES = 65_000;
const MAX_WITHDRAWALS_READ = 1000;

/** Takes in withdrawals from these contacts' wallets, and stores where each stands on each wording. */
export async function refreshConsents(
  step: Step,
  contacts: readonly Contact[],
  { announce }: { announce: boolean },
): Promise<void> {
  const historyOf = await consentHistories(step, contacts);
  const answered = contacts.filter((contact) => historyOf(contact).length > 0);
  const withdrawnAt = await walletWithdrawals(step, answered);
  const rows: Row<"ContactConsent">[] = [];

  for (const contact of answered) {
    for (const consent of historyOf(contact).filter(({ isLatest }) => isLatest)) {
      const at = consent.status === "Given" ? withdrawnAt(contact, consent) : undefined;
      if (at) await storeWithdrawal(step, contact, consent, { at, announce });
      rows.push({
        contactSeq: contact.seq,
        wordingHash: consent.wordingId,
        status: at ? "Withdrawn" : consent.status,
        requestId: consent.requestId,
      });
    }
  }
  await step.db.contactConsent.deleteMany({
    where: { contactSeq: { in: contacts.map(({ seq }) => seq) } },
  });
  await step.db.insert("ContactConsent", rows);
}

export async function storeWithdrawal(
  step: Step,
  { seq, id, peer }: Omit<Contact, "status">,
  { wordingId, requestId, consent }: Consent,
  how: { at: Date; announce: boolean; recordedBy?: string; note?: string },
): Promise<void> {
  const { at, recordedBy, note } = how;
  await step.db.insert("ConsentWithdrawal", [
    { contactSeq: seq, wordingHash: wordingId, requestId, recordedBy, note, createdAt: at },
  ]);
  if (!how.announce) return;
  const data = { relationshipId: id, peer, consent, requestId, recordedBy };
  step.emit("pairline.consentWithdrawn", { ...data, withdrawnAt: at }, { peer, subject: id });
}

/** A wallet withdraws a ticked consent by a Message, and one that is an Attribute by deleting that. */
async function walletWithdrawals(scope: ReadContext, contacts: readonly Contact[]) {
  const peers = contacts.map(({ peer }) => peer);
  const notices = await withdrawalNotices(scope, peers);
  const attributes = await scope.db.attribute.findMany({
    where: { identityId: scope.identity.id, peer: { in: peers }, valueType: "Consent" },
    select: { peer: true, content: true, deletionStatus: true, deletionDate: true },
  });

  return ({ peer, status }: Contact, { wordingId, isAttribute, at }: Consent): Date | undefined => {
    const notice = notices.find(
      (one) => one.peer === peer && one.wordingId === wordingId && one.at >= new Date(at),
    );
    // The end of a Relationship marks all its Attributes as deleted, which withdraws nothing.
    if (notice || !isAttribute || status !== "Active") return notice?.at;

    const kept = attributes.filter((row) => {
      const { value } = fromJson<Attribute>(row.content);
      return row.peer === peer && "consent" in value && wordingIdOf(value.consent) === wordingId;
    });
    const isDeleted = kept.every(({ deletionStatus }) => deletionStatus?.startsWith("DeletedBy"));
    return (isDeleted && kept.at(-1)?.deletionDate) || undefined;
  };
}

async function withdrawalNotices({ db, identity }: ReadContext, peers: string[]) {
  if (peers.length === 0) return [];
  const candidates = await db.$queryRawUnsafe<{ seq: number | bigint }[]>(
    `SELECT "seq" FROM "Message" WHERE "identityId" = $1
       AND "peer" IN (${peers.map((_, index) => `$${index + 2}`).join()}) AND "createdBy" = "peer"
       AND octet_length("content") < ${MAX_WITHDRAWAL_BYTES} AND "content" LIKE '%"ConsentWithdrawal"%'`,
    identity.id,
    ...peers,
  );
  const newest = candidates.map(({ seq }) => Number(seq)).sort((a, b) => b - a);
  const messages = await db.message.findMany({
    where: { seq: { in: newest.slice(0, MAX_WITHDRAWALS_READ) } },
    select: { peer: true, content: true, createdAt: true },
  });
  return messages.flatMap(({ peer, content, createdAt }) => {
    const { data } = consentWithdrawalSchema.safeParse(
      fromJson<{ value?: unknown }>(content).value,
    );
    return data ? { peer, wordingId: wordingIdOf(data.consent), at: createdAt } : [];
  });
}
