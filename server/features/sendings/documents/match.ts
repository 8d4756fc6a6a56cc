import { z } from "zod";
import { localized } from "@/protocol/content/locale";
import { rule, text } from "@/protocol/content/primitives";
import { findInBatches, inBatches } from "@/server/core/attributes/batches";
import type { Step } from "@/server/core/context";
import { isLive } from "@/server/core/relationships/get";
import { inGroups } from "@/server/features/contacts/in-groups";
import { FURTHER_REFERENCE } from "@/server/features/contacts/records";
import { fieldKey, nameKey, referenceKey } from "@/server/features/contacts/search-terms";
import type { Matching } from "../objects";

/** A file name can be cut in very many ways between two `*`. Only so many are tried. */
const MAX_CUTS = 12;

export const matchingSchema = z
  .strictObject({
    by: z.enum(["reference", "name"]).default("reference"),
    before: text(100).default("").describe("The text in front of it. It may begin with `*`."),
    after: text(100).default("").describe("The text behind it, without `.pdf`. It may end in `*`."),
    allWithReference: z.boolean().default(false),
  })
  .check(
    rule(
      ({ by, before, after }) => by === "reference" || !(before + after).includes("*"),
      localized(
        "A * cannot be used with names, as a part of a name may be someone else's.",
        "Ein * geht nicht mit Namen, denn ein Teil eines Namens kann jemand anderem gehören.",
      ),
      ["by"],
    ),
    rule(
      ({ before, after }) =>
        /^(?:\*[^*]+|[^*]*)$/.test(before) && /^(?:[^*]+\*|[^*]*)$/.test(after),
      localized(
        "A * stands at the very start or end, next to other text, as in *_ or _*.",
        "Ein * steht ganz am Anfang oder Ende, neben anderem Text, etwa *_ oder _*.",
      ),
      ["before"],
    ),
  )
  .meta({ id: "DocumentMatching" });

/** Each text that a file's name may hold between `before` and `after`. */
export function candidatesIn(filename: string, { before, after }: Matching): string[] {
  const stem = filename.replace(/\.pdf$/i, "").toLowerCase();
  const [head, tail] = [before, after].map((part) => part.replace("*", "").toLowerCase()) as [
    string,
    string,
  ];
  const places = (part: string) =>
    Array.from({ length: stem.length + 1 }, (_, at) => at).filter((at) =>
      stem.startsWith(part, at),
    );

  const starts = places(head).filter((at) => at === 0 || before.startsWith("*"));
  const ends = places(tail).filter((at) => at + tail.length === stem.length || after.endsWith("*"));
  if (starts.length > MAX_CUTS || ends.length > MAX_CUTS) return [];
  return starts
    .flatMap((start) => ends.map((end) => stem.slice(start + head.length, end)))
    .filter(Boolean);
}

/**
 * Gives each document its person, afresh, but leaves what was chosen by hand. A document that fits
 * two people, and two documents that fit one person, go to nobody.
 */
export async function matchDocuments(step: Step, sendingSeq: number, matching: Matching) {
  const { db } = step;
  const documents = await db.sendingDocument.findMany({
    where: { sendingSeq, status: { not: "Chosen" } },
    select: { seq: true, filename: true, status: true },
  });
  const keyOf = matching.by === "name" ? nameKey : referenceKey;
  const keyed = documents.map((document) => ({
    ...document,
    keys: [...new Set(candidatesIn(document.filename, matching).map(keyOf))].filter(Boolean),
  }));
  const peopleWith = await lookUp(
    step,
    matching,
    keyed.flatMap(({ keys }) => keys),
  );

  const fits = keyed.map(({ keys, ...document }) => {
    const hits = keys.map(peopleWith).filter((people) => people.length > 0);
    const people = hits.flat().map(({ seq }) => seq);
    const isShared = matching.by === "reference" && matching.allWithReference && hits.length === 1;
    return { ...document, people, isClear: people.length === 1 || isShared };
  });

  for (const seqs of inBatches(documents.map(({ seq }) => seq)))
    await db.sendingRecipient.deleteMany({ where: { documentSeq: { in: seqs } } });
  const chosen = await db.sendingRecipient.findMany({ where: { sendingSeq } });
  const claimsOn = inGroups(
    [
      ...chosen.map((row) => row.contactSeq),
      ...fits.flatMap((fit) => (fit.isClear ? fit.people : [])),
    ],
    (contactSeq) => contactSeq,
  );

  const results = fits.map(({ people, isClear, ...document }) => {
    const isAlone = people.every((contactSeq) => claimsOn(contactSeq).length === 1);
    const unclear = people.length === 0 ? "NoMatch" : "Ambiguous";
    return { ...document, people, result: isClear ? (isAlone ? "Matched" : "Duplicate") : unclear };
  });
  const changedTo = inGroups(
    results.filter(({ status, result }) => status !== result),
    ({ result }) => result,
  );
  for (const status of ["Matched", "NoMatch", "Ambiguous", "Duplicate"]) {
    for (const seqs of inBatches(changedTo(status).map(({ seq }) => seq)))
      await db.sendingDocument.updateMany({ where: { seq: { in: seqs } }, data: { status } });
  }
  await db.insert(
    "SendingRecipient",
    results.flatMap(({ seq: documentSeq, people, result }) =>
      result === "Matched"
        ? people.map((contactSeq) => ({ sendingSeq, contactSeq, documentSeq, status: "Waiting" }))
        : [],
    ),
  );
}

/** An applicant and a former contact count too, as the document may be theirs. */
async function lookUp(step: Step, { by }: Matching, keys: string[]) {
  const { db, identity } = step;
  const column = by === "name" ? "searchName" : "searchReference";
  const contacts = await findInBatches(keys, (batch) =>
    db.contact.findMany({ where: { identityId: identity.id, [column]: { in: batch } } }),
  );
  const candidates = [
    ...contacts.flatMap((row) => (row.replacedBySeq ? [] : { seq: row.seq, key: row[column] })),
    ...(by === "reference" ? await furtherReferences(step) : []),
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

async function furtherReferences({ db, identity }: Step) {
  const start = fieldKey({ heading: FURTHER_REFERENCE, value: "" });
  const fields = await db.contactField.findMany({
    where: { searchValue: { gt: start, lt: `${start}\u{10FFFF}` } },
    select: { contactSeq: true, value: true, contact: { select: { identityId: true } } },
  });
  return fields
    .filter(({ contact }) => contact.identityId === identity.id)
    .map(({ contactSeq, value }) => ({ seq: contactSeq, key: referenceKey(value) }));
}
