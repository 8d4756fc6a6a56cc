import { z } from "zod";
import type { Reader, Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import { generateId } from "@/protocol/crypto/ids";
import { type Caller, type Step, write } from "@/server/backbone/context";
import { invalid, notFound } from "@/server/backbone/errors";
import { paged } from "@/server/backbone/paging";
import { created, ok, type Reply, route } from "@/server/backbone/route";
import {
  assignEvents,
  deleteEventsOfRun,
  eventsOf,
  identityAt,
  syncRunOf,
  updateSyncRun,
} from "@/server/backbone/statements";

type SyncRun = Row<"BackboneSyncRun">;

const DEFAULT_SECONDS = 10;
const EVENTS_PER_RUN = 500;
const ERRORS_PER_EVENT = 3;

/** Identities have one device here, so there is no datawallet to keep in step between devices. */
const NO_MODIFICATIONS = { newDatawalletModificationIndex: null, datawalletModifications: [] };

const startSchema = z.object({
  type: z.enum(["ExternalEventSync", "DatawalletVersionUpgrade"]).default("ExternalEventSync"),
  duration: z.int().min(1).max(3600).nullish(),
});
const upgradeSchema = z.object({ newDatawalletVersion: z.int().min(1).max(65_535) });
const resultsSchema = z.object({
  externalEventResults: z
    .array(z.object({ externalEventId: z.string(), errorCode: z.string().max(100).nullish() }))
    .default([]),
});

export const syncRoutes = [
  route("POST /api/v2/SyncRuns", async ({ backbone, caller, json }) => {
    const input = await json(startSchema);
    return write(backbone, (step) => start(step, caller, input), caller.address);
  }),

  route("GET /api/v2/SyncRuns/:id/ExternalEvents", async ({ backbone, caller, id, query }) => {
    const db = backbone.database.read;
    await findRun(db, caller, id);
    const where = { owner: caller.address, syncRunId: id };
    return paged(query, {
      async read({ skip, take }) {
        const events = eventsOf(caller.address).selectAll().where("syncRunId", "=", id);
        return (await db.query(events.orderBy("seq").limit(take).offset(skip))).map(presentEvent);
      },
      count: () => db.backboneEvent.count({ where }),
    });
  }),

  route(
    "PUT /api/v2/SyncRuns/:id/FinalizeExternalEventSync",
    async ({ backbone, caller, id, json }) => {
      const { externalEventResults: results } = await json(resultsSchema);
      const handled = new Set(
        results.filter((one) => !one.errorCode).map((one) => one.externalEventId),
      );
      async function finish(step: Step) {
        await settleEvents(step, await finalize(step, caller, id, "ExternalEventSync"), handled);
        // Events that failed do not count, or a client would spin on them.
        const fresh = eventsOf(caller.address)
          .where("isHeld", "=", false)
          .where("errorCount", "=", 0);
        const next = await step.db.query(fresh.select("seq").limit(1));
        return ok({ ...NO_MODIFICATIONS, newUnsyncedExternalEventsExist: next.length > 0 });
      }
      return write(backbone, finish, caller.address);
    },
  ),

  route(
    "PUT /api/v2/SyncRuns/:id/FinalizeDatawalletVersionUpgrade",
    async ({ backbone, caller, id, json }) => {
      const { newDatawalletVersion: datawalletVersion } = await json(upgradeSchema);
      return write(backbone, async (step) => {
        await finalize(step, caller, id, "DatawalletVersionUpgrade");
        await step.db.backboneIdentity.updateMany({
          where: { address: caller.address },
          data: { datawalletVersion },
        });
        return ok(NO_MODIFICATIONS);
      });
    },
  ),

  route("GET /api/v2/Datawallet/Modifications", ({ query }) =>
    paged(query, { read: () => [], count: () => 0 }),
  ),
];

async function start(
  step: Step,
  caller: Caller,
  input: z.infer<typeof startSchema>,
): Promise<Reply> {
  const { db, now } = step;
  const { type, duration } = input;
  const owner = caller.address;
  await assertMaySync(db, owner, type);
  const [previous] = await db.query(syncRunOf(owner));
  if (previous && !previous.isFinalized) await cancel(step, previous, caller);

  const id = generateId("SYR");
  const eventCount =
    type === "ExternalEventSync"
      ? (await db.query(assignEvents(owner, id, EVENTS_PER_RUN))).length
      : 0;
  if (type === "ExternalEventSync" && eventCount === 0)
    return ok({ status: "NoNewEvents", syncRun: null });

  const index = previous ? previous.number + 1 : 0;
  const expiresAt = new Date(now.getTime() + (duration ?? DEFAULT_SECONDS) * 1000);
  const data = { owner, id, number: index, type, createdAt: now, expiresAt, isFinalized: false };
  if (previous) await db.query(updateSyncRun(owner).set(data));
  else await db.insert("BackboneSyncRun", [data]);
  const author = { createdBy: owner, createdByDevice: caller.deviceId };
  return created({
    status: "Created",
    syncRun: { id, type, index, createdAt: now, expiresAt, ...author, eventCount },
  });
}

async function assertMaySync(db: Reader, address: string, type: string): Promise<void> {
  const [identity] = await db.query(identityAt(address));
  if (!identity) throw notFound("Identity");
  if (identity.isToBeDeleted) {
    throw invalid(
      "syncRun.cannotStartSyncRunWhileIdentityIsToBeDeleted",
      "This Identity is about to be deleted.",
    );
  }
  if (type === "ExternalEventSync" && identity.datawalletVersion === null)
    throw notFound("Datawallet");
}

async function cancel(step: Step, run: SyncRun, { isWallet }: Caller): Promise<void> {
  if (run.expiresAt > step.now) {
    throw invalid(
      "syncRun.cannotStartSyncRunWhenAnotherSyncRunIsRunning",
      `The sync run ${run.id} is open until ${run.expiresAt.toISOString()}.`,
    );
  }
  await step.db.query(updateSyncRun(run.owner).set({ isFinalized: true }));
  // A page is closed in the middle of a run all the time, which must not cost it its events.
  if (!isWallet) await settleEvents(step, run, new Set());
}

/** An event that was not handled is offered again, until its third error. */
async function settleEvents(
  { db }: Step,
  run: SyncRun,
  handled: ReadonlySet<string>,
): Promise<void> {
  const events = await db.query(
    eventsOf(run.owner).select(["seq", "id", "errorCount"]).where("syncRunId", "=", run.id),
  );
  const retried = events.filter(
    ({ id, errorCount }) => !handled.has(id) && errorCount + 1 < ERRORS_PER_EVENT,
  );
  if (retried.length > 0) {
    await db.backboneEvent.updateMany({
      where: { seq: { in: retried.map(({ seq }) => seq) } },
      data: { syncRunId: null, errorCount: { increment: 1 } },
    });
  }
  await db.query(deleteEventsOfRun(run.owner, run.id));
}

async function findRun(db: Reader, caller: Caller, id: string): Promise<SyncRun> {
  const [run] = await db.query(syncRunOf(caller.address));
  if (run?.id !== id) throw notFound("SyncRun");
  return run;
}

async function finalize({ db }: Step, caller: Caller, id: string, type: string): Promise<SyncRun> {
  const run = await findRun(db, caller, id);
  if (run.type !== type)
    throw invalid("syncRun.unexpectedSyncRunType", `This sync run is a ${run.type}.`);
  if (run.isFinalized) throw invalid("syncRun.syncRunAlreadyFinalized", "This sync run has ended.");
  await db.query(updateSyncRun(run.owner).set({ isFinalized: true }));
  return run;
}

function presentEvent({ id, type, seq, createdAt, errorCount, payload }: Row<"BackboneEvent">) {
  return {
    id,
    type,
    index: seq,
    createdAt,
    syncErrorCount: errorCount,
    payload: fromJson<object>(payload),
  };
}
