import type { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { transact, type Context } from "@/server/core/context";
import type { Prisma } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import { recurring, type Worker } from "@/server/db/worker";
import { awaitRegister } from "@/server/features/contacts/selection";
import { awaitProjection } from "@/server/features/projections/projection";
import { participantsProjection } from "@/server/features/responses/participants";
import { startSendingIn } from "@/server/features/sendings/start";
import { reminderTextSchema } from "./edit";
import { getForm, type Reminder } from "./get";

export const remindSchema = reminderTextSchema;
type ReminderText = z.output<typeof remindSchema>;

const DAY = 86_400_000;
const PEOPLE_PER_SENDING = 20_000;

/** Sends a Mail to every contact whose Request of this form is open. */
export async function remind(ctx: Context, formId: string, mail: ReminderText) {
  await getForm(ctx, formId);
  return sendReminders(ctx, formId, mail, {});
}

export function reminderWorker(ctx: Context): Worker {
  return recurring(ctx, { name: "reminders", every: 600_000, round: () => sendDueReminders(ctx) });
}

/** Each open Request gets its form's reminder once, and not within a day of being sent. */
export async function sendDueReminders(ctx: Context): Promise<void> {
  const forms = await ctx.db.form.findMany({
    where: { identityId: ctx.identity.id, reminder: { not: null } },
    select: { id: true, reminder: true },
  });
  for (const { id, reminder } of forms) {
    const { daysBefore, ...mail } = fromJson<Reminder>(reminder ?? "");
    const inDays = (days: number) => new Date(ctx.now().getTime() + days * DAY);
    const due = {
      wasAutoReminded: false,
      askedAt: { lte: inDays(-1) },
      dueAt: { gt: inDays(0), lte: inDays(daysBefore) },
    };
    try {
      await sendReminders(ctx, id, mail, due, { wasAutoReminded: true });
    } catch (error) {
      if (!(error instanceof PairlineError)) throw error;
      ctx.log.warn({ code: error.code, form: id }, "A form's reminder could not be sent");
    }
  }
}

/** People are marked in the transaction that starts their sending, so a crash reminds nobody twice. */
async function sendReminders(
  ctx: Context,
  formId: string,
  mail: ReminderText,
  narrowing: Prisma.FormParticipantWhereInput,
  mark: { wasAutoReminded?: true } = {},
) {
  // Whoever has only just answered must not be reminded.
  await awaitProjection(ctx, participantsProjection);
  const sendingIds: string[] = [];
  let recipients = 0;

  for (let after = 0; ;) {
    const where = {
      ...narrowing,
      identityId: ctx.identity.id,
      formId,
      state: "Open",
      seq: { gt: after },
    };
    if (!(await ctx.db.formParticipant.findFirst({ where, select: { seq: true } })))
      return { sendingIds, recipients };

    await awaitRegister(ctx);
    after = await transact(ctx, async (step) => {
      const people = await step.db.formParticipant.findMany({
        where,
        select: { seq: true, peer: true },
        orderBy: { seq: "asc" },
        take: PEOPLE_PER_SENDING,
      });
      const last = people.at(-1)?.seq;
      if (last === undefined) return after;

      const to = { peers: people.map(({ peer }) => peer) };
      const { id } = await startSendingIn(step, { kind: "Mail", to, formId, ...mail });
      await step.db.formParticipant.updateMany({
        where: { ...where, seq: { gt: after, lte: last } },
        data: { remindedAt: step.now(), ...mark },
      });
      sendingIds.push(id);
      recipients += people.length;
      return last;
    });
  }
}
