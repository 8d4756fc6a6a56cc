import { Wakeup } from "@/server/db/wakeup";
import { type Backbone, type Step, write } from "./context";
import { deleteIdentity } from "./identity-deletion";
import { DAY_MS, MINUTE_MS } from "./limits";
import { refund } from "./quota";
import { endTrials } from "./wallet/trial";

export const DELETION_STARTED = "backbone.deletionStarted";

const KEPT_AFTER_EXPIRY_MS = 30 * DAY_MS;
/** Per table and round, so that a round never holds up calls for long. */
const BATCH = 200;

/** Deletes what is due until the Backbone stops. Replicas may all run it, as writes take turns. */
export async function keepHouse(
  backbone: Backbone,
  isClockDoubted?: () => Promise<boolean>,
): Promise<void> {
  const { database, stopping, log } = backbone;
  const wakeup = new Wakeup(database.signals, [DELETION_STARTED]);
  await wakeup.wait(MINUTE_MS, stopping);
  while (!stopping.aborted) {
    try {
      if (!(await isClockDoubted?.())) await deleteDue(backbone);
    } catch (error) {
      log.error({ err: error }, "The Backbone's housekeeping failed");
    }
    await wakeup.wait(MINUTE_MS, stopping);
  }
  wakeup.close();
}

function deleteDue(backbone: Backbone): Promise<void> {
  return write(backbone, async (step) => {
    await deleteDueIdentities(step, backbone.addressHost);
    await endTrials(step, backbone.addressHost, BATCH);
    await deleteExpired(step);
  });
}

async function deleteDueIdentities(step: Step, addressHost: string): Promise<void> {
  const due = await step.db.backboneDeletionProcess.findMany({
    where: { status: "Active", gracePeriodEndsAt: { lte: step.now } },
    take: BATCH,
  });
  for (const { address } of due) await deleteIdentity(step, address, addressHost);
}

async function deleteExpired(step: Step): Promise<void> {
  const { db, now } = step;
  const longAgo = { lte: new Date(now.getTime() - KEPT_AFTER_EXPIRY_MS) };
  const due = { where: { expiresAt: longAgo }, take: BATCH };
  const select = { id: true, size: true, createdBy: true } as const;

  // A template that someone has loaded may have led to a Relationship, and stays.
  const unused = { ...due.where, allocations: 0 };
  const templates = await db.backboneTemplate.findMany({ ...due, where: unused, select });
  const tokens = await db.backboneToken.findMany({ ...due, select });
  const files = await db.backboneFile.findMany({ ...due, select: { ...select, owner: true } });
  for (const { createdBy, size } of [...templates, ...tokens]) await refund(step, createdBy, size);
  for (const { owner, size } of files) await refund(step, owner, size);

  const ids = (rows: { id: string }[]) => ({ in: rows.map(({ id }) => id) });
  await db.backboneTemplate.deleteMany({ where: { id: ids(templates) } });
  await db.backboneToken.deleteMany({ where: { id: ids(tokens) } });
  await db.backboneAllocation.deleteMany({ where: { objectId: ids(tokens) } });
  await db.backboneFile.deleteMany({ where: { id: ids(files) } });
  await db.backboneRelationship.deleteMany({ where: { erasedAt: longAgo } });
  await db.backboneWrongPins.deleteMany({ where: { lockedUntil: longAgo } });
  await db.backboneChallenge.deleteMany({ where: { expiresAt: { lte: now } } });
}
