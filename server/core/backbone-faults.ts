import type { Context, ReadContext } from "./context";

export interface BackboneFault {
  kind: "push" | "quota";
  /** The quota's metric, such as `NumberOfSentMessages`. Empty for push. */
  subject: string;
  since: Date;
  /** When the Backbone says that the quota is free again. */
  until: Date | null;
}

const LOCK = { key: "backbone-faults" };

type FaultKey = Pick<BackboneFault, "kind" | "subject">;
type Recorder = Pick<Context, "identity" | "database" | "now">;

/** What keeps this Identity from working normally with its Backbone, as any replica has seen it. */
export async function backboneFaults({ db, identity, now }: ReadContext): Promise<BackboneFault[]> {
  const rows = await db.backboneFault.findMany({
    where: { identityId: identity.id },
    omit: { identityId: true },
  });
  return (rows as BackboneFault[]).filter(({ until }) => !until || until > now());
}

export async function recordFault(
  { identity, database, now }: Recorder,
  fault: FaultKey,
  until: Date | null = null,
): Promise<void> {
  const key = { identityId: identity.id, ...fault };
  await database.transaction(
    (tx) =>
      tx.backboneFault.upsert({
        where: { identityId_kind_subject: key },
        create: { ...key, since: now(), until },
        update: { until },
      }),
    LOCK,
  );
}

export async function clearFault({ identity, database }: Recorder, fault: FaultKey): Promise<void> {
  const where = { identityId: identity.id, ...fault };
  if ((await database.read.backboneFault.count({ where })) > 0)
    await database.transaction((tx) => tx.backboneFault.deleteMany({ where }), LOCK);
}
