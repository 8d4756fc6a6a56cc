import type { Attribute } from "@/protocol/content/attributes";
import type { FieldPath } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import type { ReadContext } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import { emailTables } from "../email/personal-data";
import { declareTables, type Line, type Person } from "../personal-data/declare";
import { cellColumns, cellsOf } from "./cells";
import { recipeOf } from "./get";
import { columnIndex, placeholdersIn } from "./placeholders";
import { findBindings } from "./plan/bindings";
import type { Recipe } from "./plan/fill-form";
import { valueAt } from "./plan/json";

const rowsOf = ({ templateSeqs }: Person) => ({ templateSeq: { in: templateSeqs } });

async function cellsWithHeadings({ db }: ReadContext, row: Row<"Invitation">): Promise<Line[]> {
  const list = await db.invitationList.findUniqueOrThrow({ where: { seq: row.listSeq } });
  const cells = fromJson<string[]>(row.cells);
  return recipeOf(list).columns.map((heading, index) => [heading, cells[index] ?? ""]);
}

/** The columns that fill details of these kinds. A cell may spell a date or a number in its own way. */
function columnsFilling({ form, columns }: Recipe, attributes: Attribute[]): number[] {
  const fills = (path: FieldPath) => {
    const at = path.slice(0, path.lastIndexOf("attribute") + 1);
    return attributes.some(
      (attribute) =>
        valueAt(form, [...at, "value", "@type"]) === attribute.value["@type"] &&
        valueAt(form, [...at, "key"]) === ("key" in attribute ? attribute.key : undefined),
    );
  };
  // An address's recipient is filled from the name, which stays.
  return findBindings(form)
    .filter(({ path, field }) => field && path.at(-1) !== "recipient" && fills(path))
    .flatMap(({ text }) => placeholdersIn(text).map((name) => columnIndex(columns, name)));
}

export const invitationTables = declareTables({
  ...emailTables,

  InvitationList: {
    columns: {
      seq: "plain",
      identityId: "plain",
      id: "plain",
      name: "plain",
      formId: "plain",
      status: "plain",
      recipe: "plain",
      letter: "plain",
      pinLength: "plain",
      autoAccept: "plain",
      emailColumn: "plain",
      expiresAt: "plain",
      round: "plain",
      retryAt: "plain",
      error: "plain",
      createdAt: "plain",
    },
  },

  Invitation: {
    columns: {
      listSeq: "plain",
      row: "plain",
      cells: "personal",
      cellValues: "copy",
      searchText: "copy",
      isSkipped: "plain",
      isRenewing: "plain",
      round: "plain",
      templateSeq: "link",
    },
    rowsOf,
    async redact({ db }, { person, attributes, texts, notice }) {
      const rows = await db.invitation.findMany({ where: rowsOf(person), include: { list: true } });
      for (const stored of rows) {
        const sources = columnsFilling(recipeOf(stored.list), attributes);
        const cells = cellsOf(stored).cells.map((cell, column) =>
          cell && (sources.includes(column) || texts.includes(cell)) ? notice : cell,
        );
        // The row has its code, so the typed values have served their purpose.
        await db.invitation.updateMany({
          where: { listSeq: stored.listSeq, row: stored.row },
          data: cellColumns({ cells }),
        });
      }
    },
    export: {
      name: "invitationRows",
      title: localized("Your row in our invitation list", "Ihre Zeile in unserer Einladungsliste"),
      present: async (row, scope) =>
        (await cellsWithHeadings(scope, row)).map(([heading, value]) => ({ heading, value })),
      describe: (row, _locale, scope) => cellsWithHeadings(scope, row),
    },
  },
});
