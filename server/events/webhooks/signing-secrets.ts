import { invalidValue } from "@/protocol/content/errors";
import { findWebhook, type DeliveryContext } from "../delivery/target";
import type { ConfiguredEndpoint } from "./config";
import { rotated, validSecrets, type SigningSecret } from "./signing";

/** The secrets that sign now, the newest first. */
export async function getSigningSecrets(
  ctx: DeliveryContext,
  { id }: { id: string },
): Promise<SigningSecret[]> {
  const { sealedSigningSecrets } = await findWebhook(ctx.database.read, ctx, id);
  return validSecrets(ctx.vault.open(sealedSigningSecrets), ctx.now());
}

/** Generates a new secret. The old ones sign beside it for another day. */
export function rotateSigningSecret(
  ctx: DeliveryContext,
  { id }: { id: string },
): Promise<SigningSecret[]> {
  const { database, vault, now } = ctx;
  return database.transaction(async (tx) => {
    const target = await findWebhook(tx, ctx, id);
    if (vault.open<ConfiguredEndpoint>(target.sealedSettings).signingSecrets) {
      throw invalidValue(
        ["id"],
        "This target's secrets come from the configuration; change them there.",
      );
    }
    const secrets = rotated(vault.open(target.sealedSigningSecrets), now());
    await tx.deliveryTarget.update({
      where: { id },
      data: { sealedSigningSecrets: vault.seal(secrets) },
    });
    return secrets;
  });
}
