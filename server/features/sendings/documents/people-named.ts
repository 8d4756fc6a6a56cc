import { findInBatches } from "@/server/core/attributes/batches";
import type { ReadContext } from "@/server/core/context";
import { isLive } from "@/server/core/relationships/get";
import { inGroups } from "@/server/features/contacts/in-groups";
import { FURTHER_REFERENCE } from "@/server/features/contacts/records";
import { fieldKey, referenceKey } from "@/server/features/contacts/search-terms";
import type { Matching } from "../objects";

/**
 * Returns a function that gives the people with each of these references or names. An applicant
 * and a former contact count too, as the document may be theirs.
 */
export async function peopleNamed(scope: ReadContext, by: Matching["by"], keys: string[]) {
  const { db, identity } = scope;
  const column = by === "name" ? "searchName" : "searchReference";
  const contacts = await findInBatches(keys, (batch) =>
    db.contact.findMany({ where: { identityId: identity.id, [column]: { in: batch } } }),
  );
  const candidates = [
    ...contacts.flatMap((row) => (row.replacedBySeq ? [] : { seq: row.seq, key: row[column] })),
    ...(by === "reference" ? await furtherReferences(scope) : []),
  ];
  const relationships = await findInBatches(
    candidates.map(({ seq }) => seq),
    (seqs) =>
      db.relationship.findMany({
        where: { seq: { in: seqs } },
        select: { seq: true, status: true },
      }),
  );
  const live = new Set(relationships.filter(isLive).map(({ seq }) => seq));
  const distinct = new Map(candidates.map((one) => [`${one.seq} ${one.key}`, one]));
  return inGroups(
    [...distinct.values()].filter(({ seq }) => live.has(seq)),
    ({ key }) => key,
  );
}

async function furtherReferences({ db, identity }: ReadContext) {
  const start = fieldKey({ heading: FURTHER_REFERENCE, value: "" });
  const fields = await db.contactField.findMany({
    where: { searchValue: { gt: start, lt: `${start}\u{10FFFF}` } },
    select: { contactSeq: true, value: true, contact: { select: { identityId: true } } },
  });
  return fields
    .filter(({ contact }) => contact.identityId === identity.id)
    .map(({ contactSeq, value }) => ({ seq: contactSeq, key: referenceKey(value) }));
}
