import { PairlineError } from "@/protocol/content/errors";
import type { Dialect, Engine } from "./engine";
import type { Locks } from "./locks";

export type Migration = { name: string } & Record<Dialect, string>;

export interface MigrationReport {
  applied: string[];
  /** Where the data was copied to before it was changed. */
  backup?: string;
}

const MIGRATION_WAIT_MS = 3_600_000;

/** Brings the store to the newest format. Of replicas that start together, one does the work. */
export function migrate(
  engine: Engine,
  locks: Locks,
  migrations: Migration[],
): Promise<MigrationReport> {
  return locks.hold("migrate", upgrade, MIGRATION_WAIT_MS);

  async function upgrade() {
    await engine.createStore();
    await engine.script(
      `CREATE TABLE IF NOT EXISTS "_Migration" ("name" TEXT NOT NULL PRIMARY KEY)`,
    );
    const rows = await engine.read.prisma.$queryRaw<
      { name: string }[]
    >`SELECT "name" FROM "_Migration"`;
    const done = rows.map((row) => row.name);

    const unknown = done.find((name) => !migrations.some((known) => known.name === name));
    if (unknown) {
      throw new PairlineError(
        "error.pairline.database.tooNew",
        `The database was written by a newer Pairline (format ${unknown}); upgrade Pairline to open it.`,
      );
    }

    const missing = migrations.filter(({ name }) => !done.includes(name));
    const [first] = missing;
    const backup =
      first && done.length > 0 ? await engine.snapshot(`before_${first.name}`) : undefined;
    for (const { name, [engine.dialect]: sql } of missing) {
      await engine.script(`${sql};\nINSERT INTO "_Migration" VALUES ('${name}')`);
    }
    return { applied: missing.map(({ name }) => name), backup };
  }
}
