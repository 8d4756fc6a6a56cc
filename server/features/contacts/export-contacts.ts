import { setImmediate } from "node:timers/promises";
import { z } from "zod";
import { localized, type Localized } from "@/protocol/content/locale";
import type { AttributeValue } from "@/protocol/content/value-types";
import type { Context, ReadContext } from "@/server/core/context";
import { inBatches } from "@/server/core/attributes/batches";
import { localeSchema } from "@/server/queries/paging";
import { listWordings } from "@/server/features/consents/wordings";
import { statusText } from "@/server/features/personal-data/words";
import { writeCsv } from "@/server/spreadsheet/write-csv";
import { briefly, cellOf, isoBirthDate, listColumns, nameColumn, statusColumn } from "./columns";
import { findMatches, type Match } from "./filter";
import { inGroups } from "./in-groups";
import { nameInList, recordsOf } from "./records";
import { awaitRegister, findSelected, selectionSchema, type Selection } from "./selection";

const BATCH = 250;

export const exportContactsSchema = z.strictObject({ who: selectionSchema, locale: localeSchema });

const headings = {
  file: localized("Contacts", "Kontakte"),
  since: localized("Contact since", "Kontakt seit"),
  id: localized("Contact ID", "Kontakt-ID"),
};

const consentWords: Partial<Record<string, Localized>> = {
  Given: localized("Given", "Erteilt"),
  NotGiven: localized("Not given", "Nicht erteilt"),
  Withdrawn: localized("Withdrawn", "Widerrufen"),
};

/** Every column's current value and every consent, as CSV. It is streamed, so a filter may match any number. */
export async function exportContacts(
  ctx: Context,
  { who, locale }: z.output<typeof exportContactsSchema>,
) {
  await awaitRegister(ctx);
  const columns = await listColumns(ctx);
  const wordings = await listWordings(ctx);
  const batches = await batchesOf(ctx, who);
  const spell = (value: AttributeValue) =>
    value["@type"] === "BirthDate" ? isoBirthDate(value) : briefly(locale)(value);

  async function* rows() {
    yield [
      ...[nameColumn, ...columns, statusColumn].map(({ label }) => label[locale]),
      headings.since[locale],
      headings.id[locale],
      ...wordings.map(({ consent }) => consent),
    ];

    for await (const batch of batches) {
      const recordOf = await recordsOf(ctx, batch);
      const seqs = { in: batch.map(({ seq }) => seq) };
      const consents = await ctx.db.contactConsent.findMany({ where: { contactSeq: seqs } });
      const consentsOf = inGroups(consents, ({ contactSeq }) => contactSeq);
      const relationships = await ctx.db.relationship.findMany({
        where: { seq: seqs },
        select: { seq: true, id: true, peer: true, peerName: true, status: true, createdAt: true },
        orderBy: { seq: "desc" },
      });
      for (const row of relationships) {
        const record = recordOf(row);
        yield [
          row.peerName ?? nameInList(record) ?? "",
          ...columns.map((column) => cellOf(record, column.id, spell)),
          statusText(row.status, locale),
          row.createdAt.toISOString().slice(0, 10),
          row.id,
          ...wordings.map(({ id }) => {
            const answer = consentsOf(row.seq).find(({ wordingHash }) => wordingHash === id);
            return consentWords[answer?.status ?? ""]?.[locale] ?? "";
          }),
        ];
      }
      // SQLite answers without leaving the event loop, so a long export has to make room itself.
      await setImmediate();
    }
  }

  return {
    chunks: writeCsv(rows(), { separator: locale === "de" ? ";" : "," }),
    filename: `${headings.file[locale]} ${ctx.now().toISOString().slice(0, 10)}.csv`,
    mimetype: "text/csv; charset=utf-8",
  };
}

/** Reads the first batch at once, so that a bad selection is refused before a byte goes out. */
async function batchesOf(
  scope: ReadContext,
  who: Selection,
): Promise<Iterable<Match[]> | AsyncIterable<Match[]>> {
  const { filter } = who;
  if (!filter) return inBatches(await findSelected(scope, who, "who"));
  const leftOut = new Set(who.except);
  let batch = await findMatches(scope, filter, { limit: BATCH });

  return (async function* () {
    for (let last; (last = batch.at(-1));) {
      yield batch.filter(({ id }) => !leftOut.has(id));
      batch = await findMatches(scope, filter, { before: last.seq, limit: BATCH });
    }
  })();
}
