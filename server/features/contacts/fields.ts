import type { ReadContext, Step } from "@/server/core/context";
import { byName, type Field } from "./records";
import { fieldKey } from "./search-terms";

export const MAX_FIELDS = 100;
const MAX_CHOICES = 100;

/** Replaces a contact's fields. Of two that the filter cannot tell apart, the first stays. */
export async function storeFields({ db }: Step, contactSeq: number, fields: readonly Field[]) {
  const keys = fields.map(fieldKey);
  await db.contactField.deleteMany({ where: { contactSeq } });
  await db.insert(
    "ContactField",
    fields
      .filter((field, position) => keys.indexOf(fieldKey(field)) === position)
      .map(({ heading, value }, position) => ({
        contactSeq,
        position,
        heading,
        value,
        searchValue: fieldKey({ heading, value }),
      })),
  );
}

/** The first hundred values that contacts have under a heading, to filter by. */
export async function listFieldValues({ db, identity }: ReadContext, heading: string) {
  const start = fieldKey({ heading, value: "" });
  const names: { name: string }[] = [];
  // Each step jumps to the next value in the index, however many contacts share one.
  for (let after = start; names.length < MAX_CHOICES;) {
    const [next] = await db.$queryRawUnsafe<{ value: string; searchValue: string }[]>(
      `SELECT f."value", f."searchValue" FROM "ContactField" f CROSS JOIN "Contact" c
       WHERE f."searchValue" > $1 AND f."searchValue" < $2 AND c."seq" = f."contactSeq" AND c."identityId" = $3
       ORDER BY f."searchValue" LIMIT 1`,
      after,
      `${start}\u{10FFFF}`,
      identity.id,
    );
    if (!next) break;
    names.push({ name: next.value });
    after = next.searchValue;
  }
  return names.sort(byName).map(({ name }) => name);
}
