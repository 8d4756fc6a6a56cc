import type { ReadContext } from "@/server/core/context";
import { inGroups } from "@/server/features/contacts/in-groups";

/** Returns a function that gives the names of the documents that each of these people gets. */
export async function filenamesOf({ db }: ReadContext, sendingSeq: number, contactSeqs: number[]) {
  const copies = await db.sendingCopy.findMany({
    where: { sendingSeq, contactSeq: { in: contactSeqs } },
    select: { contactSeq: true, document: { select: { filename: true } } },
  });
  const copiesOf = inGroups(copies, ({ contactSeq }) => contactSeq);
  return (contactSeq: number) =>
    copiesOf(contactSeq)
      .map(({ document }) => document.filename)
      .sort();
}

/** How many people a Draft's documents would go to, and how many of them would get several. */
export async function countPeople({ db }: ReadContext, sendingSeq: number) {
  const [row] = await db.$queryRawUnsafe<Record<"people" | "several", number | bigint>[]>(
    `SELECT COUNT(*) AS "people", COUNT(NULLIF("copies", 1)) AS "several" FROM (
       SELECT COUNT(*) AS "copies" FROM "SendingCopy" WHERE "sendingSeq" = $1 GROUP BY "contactSeq") s`,
    sendingSeq,
  );
  return { people: Number(row?.people), withSeveral: Number(row?.several) };
}
