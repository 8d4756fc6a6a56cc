import { tableNamed } from "@/server/backup/tables";
import { transact, type Context, type Step } from "@/server/core/context";
import { RESTORED } from "@/server/core/restored/catch-up";
import type { Prisma, Reader, Row } from "@/server/db/client";
import { skipHistoryInQueue } from "../home/queue-projection";
import { readLastSync, type Account } from "./account";
import type { Collection, Run } from "./collection";
import { attributes, countForwardings, forwardings } from "./collections/attributes";
import { messages, notifications } from "./collections/messages";
import { files, templates, tokens } from "./collections/referenced";
import { metadata, relationships } from "./collections/relationships";
import { requests } from "./collections/requests";
import { firstStartOf, notCarriedOver, type Report } from "./report";
import { dropStagedSecrets, stageSecrets } from "./secrets";
import { count, refusal, type Document, type Source } from "./source";
import { survey } from "./survey";

/** Relationships take their names from Attributes, and forwardings need theirs. */
const COLLECTIONS = [
  attributes,
  forwardings,
  relationships,
  templates,
  requests,
  messages,
  notifications,
  files,
  tokens,
  metadata,
];

/** Below the number of parameters that one SQLite query may have. */
const BATCH = 500;

/** `total` is unknown while the source is being surveyed. */
export type Progress = (state: { done: number; total?: number }) => void;

export interface Transfer {
  source: Source;
  account: Account;
  identity: Row<"Identity">;
  progress: Progress;
}

export async function assertEmpty(db: Reader): Promise<void> {
  if ((await db.identity.count()) + (await db.backboneIdentity.count()) === 0) return;
  throw refusal(
    "targetInUse",
    "Pairline's database holds an Identity already, as every start creates one. Import into a new data folder or database, before its first start.",
  );
}

/** Fills an empty store in one transaction. */
export async function writeStore(ctx: Context, transfer: Transfer): Promise<Report> {
  const { source, account, identity, progress } = transfer;
  const { surveyed, predecessors, total } = await surveyAll(source, progress);
  const lost = await notCarriedOver(source);
  const lose: Run["lose"] = (what, documents = 1) => {
    if (documents > 0) lost.set(what, (lost.get(what) ?? 0) + documents);
  };
  let done = 0;
  const advance = (documents: number) => progress({ done: (done += documents), total });

  return transact(ctx, async (announcing) => {
    // What happened before the switch is history, of which no webhook is told again.
    const step: Step = { ...announcing, emit: () => undefined };
    const run: Run = { step, predecessors, lose, afterwards: [] };
    await assertEmpty(step.db);
    await step.db.insert("Identity", [identity]);
    await raiseSerial(ctx, step, "Identity", identity.id);

    for await (const batch of inBatches(source.documents("Secrets"))) {
      await stageSecrets(step, batch, account.sharedKey);
      advance(batch.length);
    }
    const imported = new Map<string, number>();
    for (const { collection, places } of surveyed) {
      imported.set(collection.label, await copy(run, source, collection, places, advance));
      await raiseSerial(ctx, step, collection.model, places.length);
    }
    await dropStagedSecrets(step);
    await countForwardings(step);
    for (const work of run.afterwards) await work();

    if (Number(await readLastSync(source)) !== Number(account.lastSyncAt)) throw sourceChanged();
    await skipHistoryInQueue(step);
    // The Backbone offers no event twice, and a dump may be older than the last sync.
    const since = (account.lastSyncAt ?? account.createdAt).toISOString();
    await step.db.insert("SyncItem", [
      { identityId: identity.id, type: RESTORED, payload: JSON.stringify({ id: since }) },
    ]);
    return { address: account.address, imported, lost, firstStart: await firstStartOf(step) };
  });
}

async function surveyAll(source: Source, progress: Progress) {
  const predecessors = new Map<string, string>();
  let total = await count(source, "Secrets");
  const see = ({ id, succeeds }: Document) => {
    if (typeof succeeds === "string") predecessors.set(String(id), succeeds);
    if (++total % BATCH === 0) progress({ done: total });
  };
  const surveyed = [];
  for (const collection of COLLECTIONS)
    surveyed.push({ collection, places: await survey(source, collection, see) });
  return { surveyed, predecessors, total };
}

async function copy(
  run: Run,
  source: Source,
  collection: Collection,
  places: Uint32Array,
  advance: (documents: number) => void,
): Promise<number> {
  let [read, written] = [0, 0];
  for await (const batch of inBatches(source.documents(collection.name))) {
    const placed = batch.map((document) => ({ ...document, seq: places[read++] ?? 0 }));
    if (read > places.length) throw sourceChanged();
    const kept = placed.filter(({ seq }) => seq > 0);
    run.lose(`${collection.label} that a newer document replaces`, batch.length - kept.length);
    written += await collection.store(run, kept);
    advance(batch.length);
  }
  if (read < places.length) throw sourceChanged();
  return written;
}

async function* inBatches(documents: AsyncIterable<Document>): AsyncGenerator<Document[]> {
  let batch: Document[] = [];
  for await (const document of documents) {
    if (batch.push(document) < BATCH) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** PostgreSQL does not notice numbers that were given by hand. SQLite does. */
async function raiseSerial(ctx: Context, { db }: Step, model: Prisma.ModelName, last: number) {
  const { serial } = tableNamed(model);
  if (ctx.database.dialect !== "postgresql" || !serial || last === 0) return;
  await db.$executeRawUnsafe(
    `SELECT setval(pg_get_serial_sequence('"${model}"', '${serial}'), ${last})`,
  );
  await db.$executeRawUnsafe(`ANALYZE "${model}"`);
}

function sourceChanged() {
  return refusal(
    "sourceChanged",
    "The source changed while it was read. Stop the official Connector, and import again.",
  );
}
