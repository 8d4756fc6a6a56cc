import { z } from "zod";
import { addressSchema, text } from "@/protocol/content/primitives";
import { packPublicKey } from "@/protocol/crypto/keys";
import type { Context, ReadContext } from "../context";
import { assertCanReceive } from "../messages/recipients";
import { findLiveRelationship } from "../relationships/get";

export const backboneNotificationSchema = z.strictObject({
  recipients: z.array(addressSchema).min(1).max(100),
  code: text(100, 1),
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
  for (const [index, peer] of input.recipients.entries()) {
    assertCanReceive(await findLiveRelationship(ctx, peer), peer, { path: ["recipients", index] });
  }
  await ctx.backbone.sendNotification(input);
}
