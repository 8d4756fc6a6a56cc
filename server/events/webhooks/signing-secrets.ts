import { invalidValue } from "@/server/content/errors";
import { findWebhook, type Outbox } from "../delivery/target";
import type { ConfiguredEndpoint } from "./config";
import { rotated, validSecrets, type SigningSecret } from "./signing";

/** The secrets that sign now, the newest first. */
export async function getSigningSecrets(
  outbox: Outbox,
  { id }: { id: string },
): Promise<SigningSecret[]> {
  const { sealedSigningSecrets } = await findWebhook(outbox.database.read, outbox, id);
  return validSecrets(outbox.vault.open(sealedSigningSecrets), outbox.now());
}

/** Draws a new secret. The old ones sign beside it for another day. */
export function rotateSigningSecret(
  outbox: Outbox,
  { id }: { id: string },
): Promise<SigningSecret[]> {
  const { database, vault, now } = outbox;
  return database.transaction(async (tx) => {
    const target = await findWebhook(tx, outbox, id);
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
