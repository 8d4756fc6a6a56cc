// Writes server/db/generated: a Prisma client for each database, and the migrations as a module.
//
//   node scripts/generate-db.mjs                      after a checkout or a change of the models
//   node scripts/generate-db.mjs --migration <name>   also writes the next migration
import { execFile } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { parseArgs, promisify } from "node:util";
import { datasource, dialects, diffModels, prismaDir, readModels } from "./schema-diff.mjs";

const migrationsDir = path.join(prismaDir, "migrations");
const snapshotFile = path.join(migrationsDir, "models.snapshot");
const outputDir = path.join(prismaDir, "../server/db/generated");
const models = readModels();

function migrationNames() {
  return fs
    .readdirSync(migrationsDir)
    .filter((name) => /^\d{4}_/.test(name))
    .sort();
}

async function writeMigration(name) {
  const before = fs.existsSync(snapshotFile) ? fs.readFileSync(snapshotFile, "utf8") : "";
  const number = String(migrationNames().length + 1).padStart(4, "0");
  const folder = path.join(migrationsDir, `${number}_${name}`);
  fs.mkdirSync(folder, { recursive: true });
  for (const dialect of dialects) {
    fs.writeFileSync(
      path.join(folder, `${dialect}.sql`),
      await diffModels(dialect, before, models),
    );
  }
  fs.writeFileSync(snapshotFile, models.replace(/^\s*\/\/.*\n/gm, ""));
}

async function generateClient(dialect) {
  const schemaFile = path.join(prismaDir, ".generated", `${dialect}.prisma`);
  const generator = `generator client {
  provider = "prisma-client"
  output = ${JSON.stringify(path.join(outputDir, dialect))}
  moduleFormat = "esm"
  importFileExtension = ""
}\n`;
  fs.mkdirSync(path.dirname(schemaFile), { recursive: true });
  fs.writeFileSync(schemaFile, generator + datasource(dialect) + models);
  const prisma = createRequire(import.meta.url).resolve("prisma/build/index.js");
  await promisify(execFile)(process.execPath, [prisma, "generate", "--schema", schemaFile], {
    cwd: path.dirname(prismaDir),
    env: { ...process.env, CHECKPOINT_DISABLE: "1" },
  });
}

function embedMigrations() {
  const read = (name, dialect) =>
    fs.readFileSync(path.join(migrationsDir, name, `${dialect}.sql`), "utf8");
  const migrations = migrationNames().map((name) => ({
    name,
    ...Object.fromEntries(dialects.map((dialect) => [dialect, read(name, dialect)])),
  }));
  const source = `export const migrations = ${JSON.stringify(migrations, null, 2)};\n`;
  fs.writeFileSync(path.join(outputDir, "migrations.ts"), source);
}

const { values } = parseArgs({
  options: { migration: { type: "string" } },
});
await Promise.all(dialects.map(generateClient));
if (values.migration) await writeMigration(values.migration);
embedMigrations();
