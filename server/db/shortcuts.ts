import type { PrismaClient, Writer } from "./client";
import type { Columns, Driver, Result } from "./driver";
import { ModelName } from "./generated/sqlite/internal/prismaNamespaceBrowser";
import { inserter } from "./insert";
import { operations, simpleQuery, type Operation } from "./simple-query";

type Call = (input?: Record<string, unknown>) => Promise<unknown>;

const results: Record<Operation, (result: Result) => unknown> = {
  findFirst: ({ rows }) => rows[0] ?? null,
  findMany: ({ rows }) => rows,
  create: ({ rows }) => rows[0],
  count: ({ rows }) => Number(rows[0]?.count),
  updateMany: ({ changed }) => ({ count: changed }),
  deleteMany: ({ changed }) => ({ count: changed }),
};

/**
 * The same client, but its simple queries go straight to the driver, with the same results. SQLite
 * answers one in 15 µs, and Prisma spends ten times that on the way there and back.
 */
export function withShortcuts(client: PrismaClient, driver: Driver): PrismaClient {
  function shortcutsOf(table: string, model: Record<Operation, Call>) {
    let columns: Columns | undefined;
    const shortcut = (operation: Operation): Call =>
      async function (input) {
        columns ??= await driver.columnsOf(table);
        const query = simpleQuery(table, columns, operation, input);
        return query ? results[operation](await driver.run(query)) : model[operation](input);
      };
    const members = operations.map((operation) => [operation, shortcut(operation)] as const);
    return overlay(model, Object.fromEntries(members));
  }

  const models = Object.values(ModelName).map((table) => {
    const name = table.charAt(0).toLowerCase() + table.slice(1);
    const model = Reflect.get(client, name) as Record<Operation, Call>;
    return [name, shortcutsOf(table, model)] as const;
  });
  return overlay(client, Object.fromEntries(models));
}

/** For a client and a driver that share the connection on which a transaction is open. */
export function asWriter(client: PrismaClient, driver: Driver): Writer {
  return overlay(withShortcuts(client, driver), {
    insert: inserter(driver),
    exec: async (sql: string) => void (await driver.run({ sql, args: [] })),
  });
}

function overlay<Base extends object, Members extends object>(base: Base, members: Members) {
  return Object.create(base, Object.getOwnPropertyDescriptors(members)) as Base & Members;
}
