import { localized } from "@/protocol/content/locale";
import { transact, type Context } from "@/server/core/context";
import { getSending, getSendingRow, wrongStatus } from "./get";
import type { Sending } from "./objects";
import { announceStart, SENDINGS_CHANGED } from "./start";

/** Stops before the next person. What is in the outbox already still goes out. */
export function cancelSending(ctx: Context, id: string): Promise<Sending> {
  return transact(ctx, async (step) => {
    const { seq, status } = await getSendingRow(step, id);
    if (status !== "Running" && status !== "Cancelled")
      throw wrongStatus(localized("This sending is not running.", "Dieser Versand läuft nicht."));
    await step.db.sending.updateMany({ where: { seq }, data: { status: "Cancelled" } });
    step.signal(SENDINGS_CHANGED);
    return getSending(step, id);
  });
}

/** Goes on with those who wait, and tries again those who were not reached. */
export function resumeSending(ctx: Context, id: string): Promise<Sending> {
  return transact(ctx, async (step) => {
    const { seq, status, kind } = await getSendingRow(step, id);
    if (status === "Draft")
      throw wrongStatus(
        localized("This sending has not begun.", "Dieser Versand hat nicht begonnen."),
      );
    if (kind === "Erasure") {
      throw wrongStatus(
        localized(
          "An erasure is not resumed. Select the people again.",
          "Eine Löschung wird nicht fortgesetzt. Wählen Sie die Personen erneut aus.",
        ),
      );
    }
    await step.db.sendingRecipient.updateMany({
      where: { sendingSeq: seq, status: "Failed" },
      data: { status: "Waiting", reason: null, subject: null },
    });
    const data = { status: "Running", completedAt: null };
    await step.db.sending.updateMany({ where: { seq }, data });
    return announceStart(step, id);
  });
}

/** Deletes its record, with the documents that have not gone out. What was sent stays. */
export async function deleteSending(ctx: Context, id: string): Promise<void> {
  await transact(ctx, async (step) => {
    const { seq, status, completedAt } = await getSendingRow(step, id);
    if (status !== "Draft" && !completedAt) {
      throw wrongStatus(
        localized(
          "Stop this sending first, and wait for it to end.",
          "Halten Sie diesen Versand zuerst an, und warten Sie sein Ende ab.",
        ),
      );
    }
    await step.db.sending.deleteMany({ where: { seq } });
  });
  await ctx.database.scrub();
}
