import type { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { localized, type Wording } from "@/protocol/content/locale";
import type { ReadContext } from "@/server/core/context";
import { getLogo, getOrganisation } from "../../organisation/profile";
import type { Export } from "../export";
import { getListRow, letterOf, recipeOf, type ListRow } from "../get";
import { eachRow, rowFilterSchema } from "../rows";
import { findStatuses, type RowFilter } from "../status";
import type { Recipient } from "./render";

export const printQuerySchema = rowFilterSchema.omit({ status: true });

/** The letters, or the PIN sheets, of the codes that can still be answered. */
export async function printList(
  scope: ReadContext,
  id: string,
  sheets: "letters" | "pins",
  query: z.output<typeof printQuerySchema>,
  { backbone }: { backbone: { url?: string } },
): Promise<Export> {
  const list = await getListRow(scope, id);
  const filter = { ...query, status: "Invited" as const };
  if (sheets === "pins" && !list.pinLength)
    throw nothingToPrint(
      localized("The codes of this list have no PINs.", "Die Codes dieser Liste haben keine PINs."),
    );
  const [first] = await findStatuses(scope, list.seq, filter, { after: 0, limit: 1 });
  if (!first)
    throw nothingToPrint(
      localized("No code is waiting for an answer.", "Kein Code wartet auf eine Antwort."),
    );

  // PDFKit and the fonts are loaded with the first letter, not at start.
  const { renderLetters, renderPinSheets } = await import("./render");
  const { columns, timeZone } = recipeOf(list);
  const mailing = {
    organisation: await getOrganisation(scope),
    logo: await getLogo(scope),
    isForBrowser: !backbone.url,
    hasPin: list.pinLength !== null,
    timeZone,
    title: list.name,
    letter: letterOf(list),
    columns,
    date: scope.now(),
  };
  const render = sheets === "pins" ? renderPinSheets : renderLetters;
  return {
    filename: `${list.name}${sheets === "pins" ? " - PINs" : ""}.pdf`,
    mimetype: "application/pdf",
    chunks: render(mailing, recipients(scope, list, filter)),
  };
}

async function* recipients(
  scope: ReadContext,
  list: ListRow,
  filter: RowFilter,
): AsyncGenerator<Recipient> {
  for await (const { link, expiresAt, ...invitation } of eachRow(scope, list, filter)) {
    if (link && expiresAt) yield { ...invitation, link, expiresAt };
  }
}

const nothingToPrint = (message: Wording) =>
  new PairlineError("error.pairline.invitations.nothingToPrint", message, { status: 409 });
