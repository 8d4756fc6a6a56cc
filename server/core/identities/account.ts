import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { addressSchema, text } from "@/protocol/content/primitives";
import type { CodeIn } from "@/protocol/error-codes";
import { packPublicKey } from "@/protocol/crypto/keys";
import type { Context, ReadContext } from "../context";
import { findChannel } from "../relationships/get";

export const backboneNotificationSchema = z.strictObject({
  recipients: z.array(addressSchema).max(100),
  code: text(100),
});

export function getIdentityInfo({ identity }: ReadContext): { address: string; publicKey: string } {
  return { address: identity.address, publicKey: packPublicKey(identity.identityKeys.publicKey) };
}

export async function getSyncInfo({
  db,
  identity,
}: ReadContext): Promise<{ lastSyncRun?: { completedAt: string } }> {
  const { lastSyncAt } = await db.identity.findUniqueOrThrow({ where: { id: identity.id } });
  return lastSyncAt ? { lastSyncRun: { completedAt: lastSyncAt.toISOString() } } : {};
}

export async function getAnnouncements({ backbone }: Context, language: string) {
  const announcements = await backbone.getAnnouncements(language);
  return announcements.map(({ iqlQuery, ...announcement }) => announcement);
}

/** Has the Backbone push one of its configured texts to the peers' Apps. */
export async function sendBackboneNotification(
  ctx: Context,
  input: z.output<typeof backboneNotificationSchema>,
): Promise<void> {
  const refuse = (
    code: CodeIn<"error.transport.backboneNotifications">,
    message: string,
    ...path: (string | number)[]
  ) => new PairlineError(`error.transport.backboneNotifications.${code}`, message, { path });

  if (input.recipients.length === 0)
    throw refuse("atLeastOneRecipientRequired", "Must not be empty.", "recipients");
  if (input.code === "") throw refuse("codeMustNotBeEmpty", "Must not be empty.", "code");
  for (const [index, peer] of input.recipients.entries()) {
    if ((await findChannel(ctx, peer))?.status === "Active") continue;
    const message = `There is no Active Relationship with ${peer}.`;
    throw refuse("noActiveRelationshipFoundForRecipients", message, "recipients", index);
  }
  await ctx.backbone.sendNotification(input);
}
