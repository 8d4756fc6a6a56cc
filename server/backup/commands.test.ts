import { randomBytes } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeEach, expect, it, onTestFinished, vi } from "vitest";
import { backupCommand } from "@/server/cli/backup";
import { openStore } from "@/server/runtime/open-store";
import { restoreCommand } from "@/server/cli/restore";
import { rotateKeyCommand } from "@/server/cli/rotate-key";
import { loadConfig } from "@/server/config/load-config";
import { masterKeyFile } from "@/server/config/master-key";
import { isPostgresqlUrl } from "@/server/db/database";
import { temporaryStore } from "@/server/testing/database";

const root = mkdtempSync(join(tmpdir(), "pairline-"));
afterAll(() => rmSync(root, { recursive: true }));
beforeEach(() => void vi.spyOn(console, "log").mockImplementation(() => undefined));

async function installation(env = {}) {
  const { location, remove } = await temporaryStore();
  onTestFinished(remove);
  const DATABASE_URL = isPostgresqlUrl(location) ? location : undefined;
  return loadConfig({
    env: { PAIRLINE_DATA_DIR: mkdtempSync(join(root, "data-")), DATABASE_URL, ...env },
  }).config;
}

/** Opens the data as a start does, which fails unless the key fits, and gives what the audit log says. */
async function start(config) {
  const { database } = await openStore(config);
  const entries = await database.read.auditEntry.findMany({ orderBy: { seq: "asc" } });
  await database.close();
  return entries.map(({ action }) => action);
}

it("a backup is taken beside a running server, and restored elsewhere with its key", async () => {
  const [config, elsewhere] = [await installation(), await installation()];
  const { database } = await openStore(config);
  const stop = new AbortController();
  await database.lead(stop.signal);
  await backupCommand(config);
  const file = join(config.dataDir, "backups", ...readdirSync(join(config.dataDir, "backups")));

  for (const refused of [
    () => restoreCommand(config, file, { replace: true }),
    () => rotateKeyCommand(config),
  ]) {
    await expect(refused()).rejects.toMatchObject({ code: "error.pairline.database.inUse" });
  }
  stop.abort();
  await database.close();

  await expect(restoreCommand(elsewhere, file)).rejects.toThrow(/--key-file/);
  await restoreCommand(elsewhere, file, { keyFile: masterKeyFile(config) });
  expect(await start(elsewhere)).toEqual(["data.restore"]);
});

it("rotation replaces the key file, keeps the old key, and finishes after dying before the swap", async () => {
  const config = await installation();
  await start(config);
  const file = masterKeyFile(config);
  const oldKey = readFileSync(file, "utf8");
  await rotateKeyCommand(config);
  const newKey = readFileSync(file, "utf8");
  const kept = readdirSync(config.dataDir).filter((name) => name.startsWith("master.key."));
  expect(kept.map((name) => readFileSync(join(config.dataDir, name), "utf8"))).toEqual([oldKey]);

  writeFileSync(`${file}.next`, newKey);
  writeFileSync(file, oldKey);
  await expect(start(config)).rejects.toMatchObject({ code: "error.pairline.wrongMasterKey" });
  await rotateKeyCommand(config);
  expect(await start(config)).toContain("data.rotateKey");
});

it("a key from the environment is rotated into a file that the operator names", async () => {
  const config = await installation({ PAIRLINE_MASTER_KEY: randomBytes(32).toString("base64") });
  await start(config);
  await expect(rotateKeyCommand(config)).rejects.toThrow(/--new-key-file/);

  const newKeyFile = join(root, "new.key");
  await rotateKeyCommand(config, { newKeyFile });
  const masterKey = Buffer.from(readFileSync(newKeyFile, "utf8"), "base64");
  expect(await start({ ...config, masterKey })).toEqual(["data.rotateKey"]);
});
