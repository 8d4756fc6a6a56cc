import { inBatches } from "@/server/core/attributes/batches";
import type { ReadContext, Step } from "@/server/core/context";

// The register's totals are stored, so that a page costs the same with any number of contacts.

type Kind = "status" | "group" | "consent";
type Mark = [kind: Kind, key: string];

/** The key of those active contacts who stand so on a consent's wording. */
export const consentKey = (wordingId: string, status: string) => `${wordingId} ${status}`;

/** Returns a function that gives each key's count. Without `keys`, it reads all of the kind. */
export async function readTallies({ db, identity }: ReadContext, kind: Kind, keys?: string[]) {
  const rows = await db.contactTally.findMany({
    where: { identityId: identity.id, kind, key: keys && { in: keys } },
  });
  const counts = new Map(rows.map(({ key, count }) => [key, count]));
  return (key: string | number) => counts.get(String(key)) ?? 0;
}

/**
 * Makes a change to these contacts' status, groups or consents, and moves the tallies with it.
 * Calls must not be nested for the same contact, or its change would be counted twice.
 */
export async function keepingTallies(
  step: Step,
  contactSeqs: readonly number[],
  change: () => Promise<unknown>,
): Promise<void> {
  const differences = new Map<string, { kind: Kind; key: string; by: number }>();
  async function count(sign: 1 | -1) {
    for (const seqs of inBatches(contactSeqs)) {
      for (const [kind, key] of await marksOf(step, seqs)) {
        const by = sign + (differences.get(kind + key)?.by ?? 0);
        differences.set(kind + key, { kind, key, by });
      }
    }
  }
  await count(-1);
  await change();
  await count(1);

  for (const { by, ...mark } of differences.values()) {
    if (by === 0) continue;
    const where = { identityId: step.identity.id, ...mark };
    const { count } = await step.db.contactTally.upsert({
      where: { identityId_kind_key: where },
      create: { ...where, count: by },
      update: { count: { increment: by } },
    });
    if (count === 0) await step.db.contactTally.deleteMany({ where: { ...where, count } });
  }
}

async function marksOf({ db }: Step, seqs: number[]): Promise<Mark[]> {
  const contacts = await db.contact.findMany({
    where: { seq: { in: seqs } },
    select: { seq: true, status: true, replacedBySeq: true },
  });
  if (contacts.length === 0) return [];
  const listed = contacts.filter(({ replacedBySeq }) => replacedBySeq === null);
  const active = listed.flatMap(({ seq, status }) => (status === "Active" ? seq : []));
  const members = await db.groupMember.findMany({
    where: { contactSeq: { in: listed.map(({ seq }) => seq) } },
  });
  const consents = await db.contactConsent.findMany({ where: { contactSeq: { in: active } } });
  return [
    ...listed.flatMap(({ status }): Mark[] => (status ? [["status", status]] : [])),
    ...members.map(({ groupSeq }): Mark => ["group", String(groupSeq)]),
    ...consents.map(({ wordingHash, status }): Mark => [
      "consent",
      consentKey(wordingHash, status),
    ]),
  ];
}
