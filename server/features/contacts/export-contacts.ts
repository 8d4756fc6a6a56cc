import { setImmediate } from "node:timers/promises";
import { z } from "zod";
import { localized } from "@/protocol/content/locale";
import type { AttributeValue } from "@/protocol/content/value-types";
import type { Context, ReadContext } from "@/server/core/context";
import { inBatches } from "@/server/core/attributes/batches";
import { localeSchema } from "@/server/queries/paging";
import { statusText } from "@/server/features/personal-data/words";
import { writeCsv } from "@/server/spreadsheet/write-csv";
import { briefly, cellOf, isoBirthDate, listColumns, type Column } from "./columns";
import { findMatches, type Match } from "./filter";
import { recordsOf } from "./records";
import { awaitRegister, findSelected, selectionSchema, type Selection } from "./selection";

const BATCH = 250;

export const exportContactsSchema = z.strictObject({ who: selectionSchema, locale: localeSchema });

const headings = {
  file: localized("Contacts", "Kontakte"),
  name: localized("Name", "Name"),
  status: localized("Status", "Status"),
  since: localized("Contact since", "Kontakt seit"),
  id: localized("Contact ID", "Kontakt-ID"),
};

/** The current value in every column, as CSV. It is streamed, so a filter may match any number. */
export async function exportContacts(
  ctx: Context,
  { who, locale }: z.output<typeof exportContactsSchema>,
) {
  await awaitRegister(ctx);
  const columns = await listColumns(ctx);
  const batches = await batchesOf(ctx, who);
  const spell = (value: AttributeValue) =>
    value["@type"] === "BirthDate" ? isoBirthDate(value) : briefly(locale)(value);

  async function* rows() {
    const { name, status, since, id } = headings;
    const labels = [name, ...columns.map(({ label }: Column) => label), status, since, id];
    yield labels.map((label) => label[locale]);

    for await (const batch of batches) {
      const recordOf = await recordsOf(ctx, batch);
      const relationships = await ctx.db.relationship.findMany({
        where: { seq: { in: batch.map(({ seq }) => seq) } },
        select: { seq: true, id: true, peer: true, peerName: true, status: true, createdAt: true },
        orderBy: { seq: "desc" },
      });
      for (const row of relationships) {
        const record = recordOf(row);
        yield [
          row.peerName,
          ...columns.map((column) => cellOf(record, column.id, spell)),
          statusText(row.status, locale),
          row.createdAt.toISOString().slice(0, 10),
          row.id,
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
