import { localized } from "@/protocol/content/locale";
import type { ReadContext } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { foldForSearch, fromJson } from "@/server/db/columns";
import { declareTables, type Line, type Person } from "../personal-data/declare";
import { recipeOf } from "./get";

const rowsOf = ({ templateSeqs }: Person) => ({ templateSeq: { in: templateSeqs } });

async function cellsWithHeadings({ db }: ReadContext, row: Row<"Invitation">): Promise<Line[]> {
  const list = await db.invitationList.findUniqueOrThrow({ where: { seq: row.listSeq } });
  const cells = fromJson<string[]>(row.cells);
  return recipeOf(list).columns.map((heading, index) => [heading, cells[index] ?? ""]);
}

export const invitationTables = declareTables({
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
      searchText: "copy",
      isSkipped: "plain",
      round: "plain",
      templateSeq: "link",
    },
    rowsOf,
    async redact({ db }, { person, texts, notice }) {
      for (const { listSeq, row, cells } of await db.invitation.findMany({
        where: rowsOf(person),
      })) {
        const left = fromJson<string[]>(cells).map((cell) =>
          texts.includes(cell) ? notice : cell,
        );
        await db.invitation.updateMany({
          where: { listSeq, row },
          data: {
            cells: JSON.stringify(left),
            searchText: foldForSearch(left.join(" ")).replaceAll("\0", ""),
          },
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
