import pg from "pg";
import type { Driver } from "./driver";

export interface Queryable {
  query(config: pg.QueryConfig): Promise<pg.QueryResult<Record<string, unknown>>>;
}

const { TIMESTAMP, INT8, BYTEA, TEXT, INT4, BOOL } = pg.types.builtins;

const typeNames: Record<number, string> = {
  [TEXT]: "TEXT",
  [INT4]: "INTEGER",
  [INT8]: "BIGINT",
  [BOOL]: "BOOLEAN",
  [TIMESTAMP]: "DATETIME",
};

// Prisma stores times as UTC without a zone. By itself, pg would take them for local time.
const types = new pg.TypeOverrides();
types.setTypeParser(TIMESTAMP, (text) => new Date(`${text.replace(" ", "T")}Z`));
types.setTypeParser(INT8, BigInt);
types.setTypeParser(BYTEA, (text) => new Uint8Array(Buffer.from(text.slice(2), "hex")));

export function postgresqlDriver(connection: Queryable): Driver {
  return {
    async run({ sql, args }) {
      let position = 0;
      const { rows, rowCount } = await connection.query({
        text: sql.replaceAll("?", () => `$${++position}`),
        values: args.map((arg) => (arg instanceof Date ? arg.toISOString() : arg)),
        types,
      });
      return { rows, changed: rowCount ?? 0 };
    },

    async columnsOf(table) {
      const { fields } = await connection.query({ text: `SELECT * FROM "${table}" LIMIT 0` });
      return new Map(fields.map(({ name, dataTypeID }) => [name, typeNames[dataTypeID] ?? ""]));
    },
  };
}
