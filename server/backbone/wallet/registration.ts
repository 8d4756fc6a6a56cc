import { deriveAddress } from "@/protocol/crypto/address";
import type { Row } from "@/server/db/client";
import type { Step } from "../context";
import { quotaExhausted, Refusal } from "../errors";
import { idOf } from "../input";
import { HOUR_MS, walletLimits } from "../limits";
import { created } from "../route";
import { createIdentity, proofOfKey, registrationSchema } from "../routes/identities";
import { matchesDigest } from "../secrets";
import { openWalletRoute } from "./access";
import { afterCommit, findLiveCode, pinSchema } from "./codes";
import { TRIAL_MS } from "./trial";

const walletSchema = registrationSchema.extend({ ...pinSchema.shape, templateId: idOf("RLT") });

export const registrationRoutes = [
  // A code that could be used now stands in for the client secret. Repeating the call is harmless.
  openWalletRoute("/Identities", async ({ backbone, json, network }) => {
    const { templateId, password, ...input } = await json(walletSchema);
    const { publicKey, challengeId } = proofOfKey(input);
    const address = deriveAddress(publicKey, backbone.addressHost);

    let isAdmitted = false;

    return afterCommit(backbone, address, async (step) => {
      const { db, now } = step;
      const known = await db.backboneIdentity.findFirst({ where: { address, isWallet: true } });
      if (known && matchesDigest(known.username + input.devicePassword, known.passwordHash)) {
        return created({ username: known.username });
      }

      const template = await findLiveCode(step, { id: templateId, password });
      if (template instanceof Refusal) return template;
      const identity = { address, isWallet: true, datawalletVersion: 1 } as const;
      const { username } = await createIdentity(step, {
        ...identity,
        challengeId,
        password: input.devicePassword,
      });
      const trialEndsAt = new Date(now.getTime() + TRIAL_MS);
      await db.insert("BackboneWallet", [{ address, templateId, createdAt: now, trialEndsAt }]);
      // Counted afterwards, so that the others in this batch count too.
      await assertWithinLimit(step, template);
      if (!isAdmitted) backbone.rates.newWallets.admit(network(), now);
      isAdmitted = true;
      return created({ username });
    });
  }),
];

async function assertWithinLimit({ db, now, limits }: Step, template: Row<"BackboneTemplate">) {
  const uses = template.maxNumberOfAllocations ?? Infinity;
  const limit = Math.min(uses * walletLimits.walletsPerUse, limits.walletsPerCode);
  const hour = Math.floor(now.getTime() / HOUR_MS) * HOUR_MS;
  const where = { templateId: template.id, createdAt: { gte: new Date(hour) } };
  if ((await db.backboneWallet.count({ where })) <= limit) return;
  throw quotaExhausted("NumberOfWalletsPerCode", `This code takes ${limit} new wallets an hour.`, {
    now,
    until: new Date(hour + HOUR_MS),
  });
}
