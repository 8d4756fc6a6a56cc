import { statfs } from "node:fs/promises";
import { movedNote, runsOnMovedData } from "@/server/backup/moved";
import type { Config } from "@/server/config/config";
import { backboneFaults } from "@/server/core/backbone-faults";
import type { Context, ReadContext } from "@/server/core/context";
import { LOST } from "@/server/core/restored/lost";
import { otherConnectorSeenAt } from "@/server/core/restored/missed-runs";

/** What keeps Pairline from working normally, in words for the log and for `/health`. */
export const warningMessages = {
  database: "The database does not answer.",
  diskFull: "The database's disk is full, so nothing can be saved.",
  diskLow: "The database's disk is almost full.",
  push: "The Backbone's push connection is down, so Pairline polls instead.",
  quota: "A quota at the Backbone is used up.",
  otherConnector:
    "Something else has synced this Identity: a second Connector, or a later state of this database.",
  movedData: "This SQLite file was moved to PostgreSQL. Stop Pairline, and set DATABASE_URL.",
  clock: "The clock seems wrong, so retention deletes nothing.",
  lostContacts: "People who joined after the restored backup have to join again.",
};

export interface Warning {
  kind: keyof typeof warningMessages;
  /** The quota's metric, or the file to look at. */
  subject?: string;
  count?: number;
  since?: string;
  until?: string;
  serverTime?: string;
}

export const LOW_DISK_BYTES = 100e6;
/** Too little for a write-ahead log to grow. */
const FULL_DISK_BYTES = 256e3;
const DATABASE_TIMEOUT_MS = 3000;

type Scope = ReadContext & Pick<Context, "database">;
type Place = Pick<Config, "dataDir" | "databaseUrl">;

/** Never throws, and answers within a few seconds, whatever the database does. */
export async function findWarnings(ctx: Scope, place: Place): Promise<Warning[]> {
  const stored = await inTime(storedWarnings(ctx));
  const warnings = [
    ...(await diskWarnings(ctx, place)),
    ...(stored ?? [{ kind: "database" as const }]),
  ];
  if (runsOnMovedData(place)) warnings.push({ kind: "movedData", subject: movedNote(place) });
  return warnings;
}

/** The result, or nothing if it fails or the database takes too long. */
export function inTime<T>(work: Promise<T>, ms = DATABASE_TIMEOUT_MS): Promise<T | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(undefined), ms);
    void work.then(resolve, () => resolve(undefined)).finally(() => clearTimeout(timer));
  });
}

export async function freeBytes(folder: string): Promise<number> {
  const { bavail, bsize } = await statfs(folder);
  return bavail * bsize;
}

async function diskWarnings({ database }: Scope, place: Place): Promise<Warning[]> {
  const free = place.databaseUrl ? Infinity : await freeBytes(place.dataDir).catch(() => Infinity);
  if (database.isDiskFull() || free < FULL_DISK_BYTES) return [{ kind: "diskFull" }];
  return free < LOW_DISK_BYTES ? [{ kind: "diskLow" }] : [];
}

async function storedWarnings(ctx: Scope): Promise<Warning[]> {
  const identityId = ctx.identity.id;
  const warnings: Warning[] = (await backboneFaults(ctx)).map(
    ({ kind, subject, since, until }) => ({
      kind,
      subject: subject || undefined,
      since: since.toISOString(),
      until: until?.toISOString(),
    }),
  );

  const seenAt = await otherConnectorSeenAt(ctx);
  if (seenAt) warnings.push({ kind: "otherConnector", since: seenAt.toISOString() });

  const doubtedAt = (await ctx.db.retention.findUnique({ where: { identityId } }))?.clockDoubtedAt;
  if (doubtedAt) warnings.push({ kind: "clock", serverTime: ctx.now().toISOString() });

  const lost = await ctx.db.setAside.groupBy({ by: ["peer"], where: { identityId, code: LOST } });
  if (lost.length > 0) warnings.push({ kind: "lostContacts", count: lost.length });
  return warnings;
}
