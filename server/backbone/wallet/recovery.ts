import { z } from "zod";
import { MAX_COPY_BYTES } from "@/protocol/content/conventions";
import { type Step, write } from "../context";
import { address, base64 } from "../input";
import { ok } from "../route";
import { devicePassword, newDevice } from "../routes/identities";
import { digest } from "../secrets";
import { openWalletRoute, walletRefusal, walletRoute } from "./access";

// A wallet derives two keys from its recovery code. The Backbone sees the one that finds the copy,
// and never the one that opens it. See docs/protocol.md#recovery.

const secret = base64(32, 32);
const copySchema = z.object({ secret, revision: z.int32().min(0), copy: base64(MAX_COPY_BYTES) });
const recoverySchema = z.object({ secret, devicePassword });
const addressSchema = z.object({ address });

export const recoveryRoutes = [
  walletRoute("PUT", "/Copy", async ({ backbone, caller, json }) => {
    const { secret, revision, copy } = await json(copySchema);

    async function store({ db }: Step) {
      // The device is checked again, as a recovery may have happened while the body arrived.
      const { address, deviceId } = caller;
      if (
        !(await db.backboneIdentity.findFirst({
          where: { address, deviceId, isToBeDeleted: false },
        }))
      ) {
        throw walletRefusal("walletGone", "This device no longer has the wallet.");
      }
      // Of two tabs, the slower must not put back an older copy.
      await db.backboneWallet.updateMany({
        where: { address, copyRevision: { lte: revision } },
        data: { recoveryHash: digest(secret), copyRevision: revision, copy },
      });
      return ok({});
    }
    return write(backbone, store, caller.address);
  }),

  openWalletRoute("/Recovery", async ({ backbone, json }) => {
    const input = await json(recoverySchema);
    return write(backbone, async ({ db, push }) => {
      const wallet = await db.backboneWallet.findFirst({
        where: { recoveryHash: digest(input.secret) },
      });
      if (!wallet) throw walletRefusal("recoveryCodeWrong", "No wallet has this recovery code.");

      const where = { address: wallet.address };
      const device = newDevice(input.devicePassword);
      const recoveries = wallet.recoveries + 1;
      await db.backboneIdentity.updateMany({
        where,
        data: { ...device, failedLogins: 0, lockedUntil: null },
      });
      await db.backboneWallet.updateMany({ where, data: { recoveries } });
      // If the earlier device is listening, it learns at once.
      push(wallet.address);
      return ok({ username: device.username, recoveries, copy: wallet.copy });
    });
  }),

  // Tells a device whose login fails whether its wallet has moved on, or is gone.
  openWalletRoute("/Standing", async ({ backbone, json }) => {
    const wallet = await backbone.database.read.backboneWallet.findFirst({
      where: await json(addressSchema),
      select: { recoveries: true },
    });
    return ok({ recoveries: wallet?.recoveries ?? null });
  }),
];
