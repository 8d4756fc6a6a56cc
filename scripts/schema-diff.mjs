import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

export const dialects = ["sqlite", "postgresql"];
export const prismaDir = path.join(import.meta.dirname, "../prisma");

/** All models as one text, without a header. */
export function readModels() {
  const folder = path.join(prismaDir, "models");
  return readdirSync(folder)
    .sort()
    .map((file) => readFileSync(path.join(folder, file), "utf8"))
    .join("\n");
}

export const datasource = (dialect) => `datasource db {\n  provider = "${dialect}"\n}\n`;

/** The SQL that leads from one set of models to another, by Prisma's own schema engine. */
export async function diffModels(dialect, from, to) {
  const { SchemaEngine } = await loadEngine();
  const schema = (models) => datasource(dialect) + models;
  const target = (models) =>
    models
      ? { tag: "schemaDatamodel", files: [{ path: "schema.prisma", content: schema(models) }] }
      : { tag: "empty" };
  const engine = await SchemaEngine.new(
    { datamodels: [["schema.prisma", schema(to)]] },
    () => {},
    emptyDatabase(dialect),
  );
  const { stdout } = await engine.diff({
    from: target(from),
    to: target(to),
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  });
  if (dialect === "sqlite") return stdout;
  // The store's schema is chosen when it is opened, and Prisma cannot express a collation.
  return stdout
    .replace(/-- CreateSchema\nCREATE SCHEMA .*\n+/, "")
    .replaceAll('"public".', "")
    .replace(/"search\w*" TEXT/g, '$& COLLATE "C"');
}

let loading;
function loadEngine() {
  // The package's entry imports a .wasm file, which Node 20 cannot do.
  return (loading ??= (async () => {
    const name = "@prisma/schema-engine-wasm/schema_engine_bg";
    const glue = await import(name);
    const file = createRequire(import.meta.url)
      .resolve(name)
      .replace(/\.js$/, ".wasm");
    const { instance } = await WebAssembly.instantiate(readFileSync(file), {
      "./schema_engine_bg.js": glue,
    });
    glue.__wbg_set_wasm(instance.exports);
    instance.exports.__wbindgen_start();
    return glue;
  })());
}

/** The engine insists on a connection even to compare two texts. This one has no rows. */
function emptyDatabase(dialect) {
  const ok = (value) => ({ ok: true, value, map: (f) => ok(f(value)), flatMap: (f) => f(value) });
  const about = {
    provider: dialect === "sqlite" ? "sqlite" : "postgres",
    adapterName: "empty",
    errorRegistry: { consumeError: () => undefined },
  };
  const connect = async () =>
    ok({
      ...about,
      queryRaw: async () => ok({ columnNames: [], columnTypes: [], rows: [] }),
      executeRaw: async () => ok(0),
      executeScript: async () => ok(),
      getConnectionInfo: () => ok({ supportsRelationJoins: false }),
      startTransaction: async () => ok(),
      dispose: async () => ok(),
    });
  return { ...about, connect, connectToShadowDb: connect };
}
