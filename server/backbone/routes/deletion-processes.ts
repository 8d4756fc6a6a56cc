import { z } from "zod";
import type { Reader, Row } from "@/server/db/client";
import { generateId } from "@/protocol/crypto/ids";
import { type Caller, write } from "@/server/backbone/context";
import { invalid, notFound } from "@/server/backbone/errors";
import { DELETION_STARTED } from "@/server/backbone/housekeeping";
import { notifyPeers } from "@/server/backbone/identity-deletion";
import { DAY_MS } from "@/server/backbone/limits";
import { created, ok, route } from "@/server/backbone/route";

const GRACE_PERIOD_DAYS = 14;
const startSchema = z.object({ lengthOfGracePeriodInDays: z.number().min(0).max(365).nullish() });

export const deletionRoutes = [
  route("POST /api/v2/Identities/Self/DeletionProcesses", async ({ backbone, caller, json }) => {
    const { address } = caller;
    const days = (await json(startSchema)).lengthOfGracePeriodInDays ?? GRACE_PERIOD_DAYS;
    const process = await write(backbone, async (step) => {
      const { db, now } = step;
      const { count } = await db.backboneIdentity.updateMany({
        where: { address, isToBeDeleted: false },
        data: { isToBeDeleted: true },
      });
      if (count === 0) {
        throw invalid(
          "device.onlyOneActiveDeletionProcessAllowed",
          "This Identity is being deleted already.",
        );
      }
      if (caller.isWallet) {
        const data = { recoveryHash: null, copy: null };
        await db.backboneWallet.updateMany({ where: { address }, data });
      }
      const gracePeriodEndsAt = new Date(now.getTime() + days * DAY_MS);
      await notifyPeers(step, address, "PeerToBeDeleted", gracePeriodEndsAt);
      return db.backboneDeletionProcess.create({
        data: {
          id: generateId("IDP"),
          address,
          status: "Active",
          createdAt: now,
          gracePeriodEndsAt,
        },
      });
    });
    backbone.database.signals.send(DELETION_STARTED);
    return created(present(process, caller));
  }),

  route("GET /api/v2/Identities/Self/DeletionProcesses", async ({ backbone, caller }) => {
    const where = { address: caller.address };
    const processes = await backbone.database.read.backboneDeletionProcess.findMany({ where });
    return ok(processes.map((process) => present(process, caller)));
  }),

  route("GET /api/v2/Identities/Self/DeletionProcesses/:id", async ({ backbone, caller, id }) =>
    ok(present(await findProcess(backbone.database.read, id, caller), caller)),
  ),

  route("PUT /api/v2/Identities/Self/DeletionProcesses/:id/Cancel", ({ backbone, caller, id }) =>
    write(backbone, async (step) => {
      const { db, now } = step;
      const { address, status, gracePeriodEndsAt } = await findProcess(db, id, caller);
      if (status !== "Active") {
        throw invalid(
          "device.deletionProcessIsNotInRequiredStatus",
          `The deletion is ${status}, not Active.`,
        );
      }
      if (gracePeriodEndsAt <= now) {
        throw invalid(
          "device.gracePeriodHasAlreadyExpired",
          "It is too late to cancel the deletion.",
        );
      }
      await db.backboneIdentity.updateMany({ where: { address }, data: { isToBeDeleted: false } });
      await notifyPeers(step, address, "PeerDeletionCancelled");
      const data = { status: "Cancelled", cancelledAt: now };
      return ok(present(await db.backboneDeletionProcess.update({ where: { id }, data }), caller));
    }),
  ),
];

async function findProcess(db: Reader, id: string, { address }: Caller) {
  const process = await db.backboneDeletionProcess.findFirst({ where: { id, address } });
  if (!process) throw notFound("IdentityDeletionProcess");
  return process;
}

function present(process: Row<"BackboneDeletionProcess">, { deviceId }: Caller) {
  const { id, status, createdAt, gracePeriodEndsAt, cancelledAt } = process;
  return {
    id,
    status,
    createdAt,
    createdByDevice: deviceId,
    gracePeriodEndsAt,
    ...(cancelledAt && { cancelledAt, cancelledByDevice: deviceId }),
  };
}
