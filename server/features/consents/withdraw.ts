import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { idSchema, text } from "@/protocol/content/primitives";
import { transact, type Context } from "@/server/core/context";
import { findContact } from "@/server/features/contacts/edit-record";
import { wordingIdSchema } from "@/server/features/contacts/filter";
import { ensureContacts } from "@/server/features/contacts/register";
import { keepingTallies } from "@/server/features/contacts/tallies";
import { consentHistories } from "./history";
import { storeWithdrawal } from "./refresh";

export const recordWithdrawalSchema = z.strictObject({
  id: idSchema("REL"),
  wordingId: wordingIdSchema,
  /** How the withdrawal reached the office. */
  note: text(1000).trim().optional(),
});

/** Records a withdrawal that came by letter, by phone or in person. */
export function recordWithdrawal(
  ctx: Context,
  { id, wordingId, note }: z.output<typeof recordWithdrawalSchema>,
): Promise<void> {
  return transact(ctx, async (step) => {
    const contact = await findContact(step, id);
    const history = (await consentHistories(step, [contact]))(contact);
    const consent = history.find((one) => one.wordingId === wordingId && one.isLatest);
    if (consent?.status !== "Given") {
      throw new PairlineError(
        "error.pairline.consents.notGiven",
        localized(
          "This consent was not given, or has been withdrawn already.",
          "Diese Einwilligung wurde nicht erteilt oder ist schon widerrufen.",
        ),
        { status: 409, path: ["wordingId"] },
      );
    }
    await ensureContacts(step, [contact]);
    const how = { at: step.now(), recordedBy: step.actor.name, note: note || undefined };
    await storeWithdrawal(step, contact, consent, { ...how, announce: true });
    await keepingTallies(step, [contact.seq], () =>
      step.db.contactConsent.updateMany({
        where: { contactSeq: contact.seq, wordingHash: wordingId },
        data: { status: "Withdrawn" },
      }),
    );
  });
}
