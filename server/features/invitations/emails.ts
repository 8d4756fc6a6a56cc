import { z } from "zod";
import { invalidValue } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { transact, type Context, type ReadContext } from "@/server/core/context";
import { EMAILS_DUE, queueEmails, type EmailKind } from "../email/outbox";
import { getListRow, isVisible, letterOf, recipeOf, type ListRow } from "./get";
import { recogniseColumns } from "./headings";
import { answerBy, letterFrame, signed } from "./letters/frame";
import { columnIndex, compileText, requireColumn, soleColumnIn } from "./placeholders";
import { eachRow } from "./rows";
import { findStatuses } from "./status";

export const sendEmailsSchema = z.strictObject({
  column: z
    .string()
    .max(220)
    .optional()
    .describe("With the addresses. By default it is found by its heading."),
});

const batchSize = 500;

/**
 * E-mails every open code that has not been e-mailed, and from now on every new one. An e-mail that
 * the mail server refused, or that had no address, is tried again.
 */
export async function sendInvitationEmails(
  ctx: Context,
  id: string,
  { column }: z.output<typeof sendEmailsSchema>,
) {
  const list = await getListRow(ctx, id);
  const { seq: listSeq } = list;
  const emailColumn = chosenColumn(list, column);
  const isWorthRetrying = {
    OR: [{ status: "Failed" }, { status: "Dropped", reason: "noAddress" }],
  };

  return ctx.database.exclusively(`invitation e-mails ${id}`, async () => {
    let queued = await transact(ctx, async ({ db, now, signal }) => {
      await db.invitationList.update({ where: { seq: listSeq }, data: { emailColumn } });
      signal(EMAILS_DUE);
      const data = { status: "Waiting", reason: null, attempts: 0, runAt: now() };
      return (await db.email.updateMany({ where: { listSeq, ...isWorthRetrying }, data })).count;
    });
    for (let after: number | undefined = 0; after !== undefined;) {
      const page: { after: number; limit: number } = { after, limit: batchSize };
      after = await transact(ctx, async (step) => {
        const open = await findStatuses(step, listSeq, { status: "Invited" }, page);
        const rows = await step.db.invitation.findMany({
          where: { listSeq, row: { in: open.map(({ row }) => row) } },
          select: { row: true, template: { select: { id: true } } },
        });
        const emails = rows.flatMap(({ row, template }) =>
          template ? { subject: template.id, listSeq, row } : [],
        );
        queued += await queueEmails(step, "invitation", emails);
        return open[batchSize - 1]?.row;
      });
    }
    return { queued };
  });
}

function chosenColumn(list: ListRow, name: string | undefined): string {
  const { columns } = recipeOf(list);
  const named = name ?? list.emailColumn;
  const index = named
    ? requireColumn(columns, named, ["column"])
    : soleColumnIn(recogniseColumns(columns).email ?? "", columns);
  const column = columns[index];
  if (column) return column;
  throw invalidValue(
    ["column"],
    localized(
      "Name the column with the e-mail addresses.",
      "Nennen Sie die Spalte mit den E-Mail-Adressen.",
    ),
  );
}

/** How a list's e-mails have fared, and why the last one that has to wait does. */
export async function countInvitationEmails(scope: ReadContext, id: string) {
  const list = await getListRow(scope, id);
  const groups = await scope.db.email.groupBy({
    by: ["status", "reason"],
    where: { listSeq: list.seq },
    _count: true,
  });
  const countOf = (...statuses: string[]) =>
    groups
      .filter(({ status, reason }) => statuses.includes(status) && reason !== "outdated")
      .reduce((sum, { _count }) => sum + _count, 0);
  const { columns } = recipeOf(list);
  return {
    column:
      list.emailColumn ?? columns[soleColumnIn(recogniseColumns(columns).email ?? "", columns)],
    waiting: countOf("Waiting"),
    sent: countOf("Sent"),
    notSent: countOf("Failed", "Dropped", "Unknown"),
    serverError:
      groups.find(({ status, reason }) => status === "Waiting" && reason && reason !== "limit")
        ?.reason ?? undefined,
  };
}

/** The letter as an e-mail, with the link in place of the QR code. It never holds the PIN. */
export const invitationEmail: EmailKind = {
  name: "invitation",
  // Brothers and sisters share their parents' address.
  limit: { count: 5, perMs: 86_400_000, each: "addressKey" },

  async compose(ctx, { listSeq, row, subject }, around) {
    const list = await ctx.db.invitationList.findFirst({
      where: { seq: listSeq ?? 0, ...isVisible },
    });
    if (!list) return "outdated";
    const { value: invitation } = await eachRow(ctx, list, {
      row: row ?? 0,
      status: "Invited",
    }).next();
    if (invitation?.templateId !== subject || !invitation.link || !invitation.expiresAt)
      return "outdated";

    const { cells, link, pin, reference, expiresAt } = invitation;
    const { columns, timeZone } = recipeOf(list);
    const letter = letterOf(list);
    const fill = (text: string) => compileText(text, columns)(cells);
    const frame = letterFrame({ ...around, language: letter.language, hasPin: pin !== undefined });
    const parts = [
      fill(signed(letter, around.organisation)),
      `${frame.openLink}\n${link}`,
      [
        answerBy(new Date(expiresAt), { language: letter.language, timeZone, now: ctx.now() }),
        frame.personal,
        frame.pin,
      ]
        .filter(Boolean)
        .join(" "),
      reference && `${frame.reference}: ${reference}`,
      frame.help,
      frame.footer.join("\n"),
    ];
    return {
      to: cells[columnIndex(columns, list.emailColumn ?? "")]?.replace(/^mailto:/i, "") ?? "",
      subject: fill(letter.subject),
      texts: [[letter.language, parts.filter(Boolean).join("\n\n")]],
    };
  },
};
