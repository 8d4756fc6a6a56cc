import {
  DummyDriver,
  Kysely,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
  sql as raw,
  type Compilable,
} from "kysely";
import type { Prisma, Reader, Row } from "./client";
import { compiledOnce } from "./compiled-once";

type Tables = { [Model in Prisma.ModelName]: Row<Model> };

/**
 * Builds typed SQL for `db.query`, for the few statements where Prisma's own work or a round trip
 * for each row would cost too much. What it writes must be valid on both databases.
 */
export const sql = new Kysely<Tables>({
  dialect: {
    createAdapter: () => new SqliteAdapter(),
    createDriver: () => new DummyDriver(),
    createIntrospector: (db) => new SqliteIntrospector(db),
    createQueryCompiler: () => new SqliteQueryCompiler(),
  },
});

/** A text column, or null where it has more than `bytes`. Neither database loads it to find that out. */
export function unlessLarger(column: string, bytes: number) {
  const text = raw.ref(column);
  return raw<string | null>`case when octet_length(${text}) <= ${raw.lit(bytes)} then ${text} end`;
}

const KEYS_PER_STATEMENT = 512;
let lookups = 0;

/**
 * Defines a search for an Identity's rows by one column. Calls that are made at the same moment
 * share one statement, and each gets copies of its own rows. `build` is `compiledOnce`.
 */
export function lookup<Column extends string, Found extends Record<Column, string>>(
  column: Column,
  build: (identityId: number, keys: string[]) => Compilable<Found>,
) {
  const query = compiledOnce(build);
  const name = `lookup ${lookups++}`;

  return async function find(
    { db, identity }: { db: Reader; identity: { id: number } },
    wanted: readonly string[],
  ): Promise<Found[]> {
    if (wanted.length === 0) return [];
    const found = await db.inSet(`${name} ${identity.id}`, wanted, async (lists, run) => {
      const keys = [...new Set(lists.flat())];
      const byKey = new Map<unknown, Found[]>(keys.map((key) => [key, []]));
      for (let start = 0; start < keys.length; start += KEYS_PER_STATEMENT) {
        const rows = await run(query(identity.id, keys.slice(start, start + KEYS_PER_STATEMENT)));
        for (const row of rows) byKey.get(row[column])?.push(row);
      }
      return byKey;
    });
    return [...new Set(wanted)].flatMap((key) => found.get(key) ?? []).map((row) => ({ ...row }));
  };
}
