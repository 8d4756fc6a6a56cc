import { z } from "zod";
import { localized } from "@/protocol/content/locale";
import { rule, text } from "@/protocol/content/primitives";
import { inBatches } from "@/server/core/attributes/batches";
import type { ReadContext, Step } from "@/server/core/context";
import { inGroups } from "@/server/features/contacts/in-groups";
import { nameKey, referenceKey } from "@/server/features/contacts/search-terms";
import type { Matching } from "../objects";
import { peopleNamed } from "./people-named";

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
function candidatesIn(filename: string, { before, after }: Matching): string[] {
  const stem = stemOf(filename).toLowerCase();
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

export const stemOf = (filename: string) => filename.replace(/\.pdf$/i, "");

/** Gives each document the people whom its name fits, and tells whether that leaves no doubt. */
export async function fitDocuments<Document extends { filename: string }>(
  scope: ReadContext,
  documents: Document[],
  matching: Matching,
) {
  const keyOf = matching.by === "name" ? nameKey : referenceKey;
  const keyed = documents.map((document) => ({
    document,
    keys: [...new Set(candidatesIn(document.filename, matching).map(keyOf))].filter(Boolean),
  }));
  const peopleWith = await peopleNamed(
    scope,
    matching.by,
    keyed.flatMap(({ keys }) => keys),
  );
  return keyed.map(({ document, keys }) => {
    const hits = keys.map(peopleWith).filter((people) => people.length > 0);
    const people = hits.flat();
    const isShared = matching.by === "reference" && matching.allWithReference && hits.length === 1;
    return { ...document, people, isClear: people.length === 1 || isShared };
  });
}

/**
 * Gives each document its person, afresh, but leaves what was chosen by hand. A document that fits
 * two people, and two documents with one reference or name, go to nobody.
 */
export async function matchDocuments(step: Step, sendingSeq: number, matching: Matching) {
  const { db } = step;
  const documents = await db.sendingDocument.findMany({
    where: { sendingSeq },
    select: { seq: true, filename: true, status: true },
  });
  const copies = await db.sendingCopy.findMany({ where: { sendingSeq } });
  const copiesOf = inGroups(copies, ({ documentSeq }) => documentSeq);
  const goesTo = (documentSeq: number) => copiesOf(documentSeq).map(({ contactSeq }) => contactSeq);

  const fits = await fitDocuments(step, documents, matching);
  const claims = fits.flatMap(({ seq, status, people, isClear }) =>
    people.filter((one) => (status === "Chosen" ? goesTo(seq).includes(one.seq) : isClear)),
  );
  const claimsOn = inGroups(claims, (person) => person);

  const changed = fits.flatMap(({ seq, status, people, isClear }) => {
    if (status === "Chosen") return [];
    const isAlone = people.every((person) => claimsOn(person).length === 1);
    const unclear = people.length === 0 ? "NoMatch" : "Ambiguous";
    const result = isClear ? (isAlone ? "Matched" : "Duplicate") : unclear;
    const to = result === "Matched" ? people.map((person) => person.seq) : [];
    const isSame = result === status && to.toSorted().join() === goesTo(seq).sort().join();
    return isSame ? [] : { seq, result, to };
  });

  const changedTo = inGroups(changed, ({ result }) => result);
  for (const status of new Set(changed.map(({ result }) => result))) {
    for (const seqs of inBatches(changedTo(status).map(({ seq }) => seq))) {
      await db.sendingDocument.updateMany({ where: { seq: { in: seqs } }, data: { status } });
      await db.sendingCopy.deleteMany({ where: { documentSeq: { in: seqs } } });
    }
  }
  await db.insert(
    "SendingCopy",
    changed.flatMap(({ seq: documentSeq, to }) =>
      to.map((contactSeq) => ({ documentSeq, contactSeq, sendingSeq })),
    ),
  );
}
