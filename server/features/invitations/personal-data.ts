import { localized } from "@/protocol/content/locale";
import type { ReadContext } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import { emailTables } from "../email/personal-data";
import { declareTables, type Line, type Person } from "../personal-data/declare";
import { cellColumns, cellsOf } from "./cells";
import { recipeOf } from "./get";

const rowsOf = ({ templateSeqs }: Person) => ({ templateSeq: { in: templateSeqs } });

async function cellsWithHeadings({ db }: ReadContext, row: Row<"Invitation">): Promise<Line[]> {
  const list = await db.invitationList.findUniqueOrThrow({ where: { seq: row.listSeq } });
  const cells = fromJson<string[]>(row.cells);
  return recipeOf(list).columns.map((heading, index) => [heading, cells[index] ?? ""]);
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
    async redact({ db }, { person, texts, notice }) {
      for (const stored of await db.invitation.findMany({ where: rowsOf(person) })) {
        const cells = cellsOf(stored).cells.map((cell) => (texts.includes(cell) ? notice : cell));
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
