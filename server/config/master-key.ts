import {
  closeSync,
  existsSync,
  fsyncSync,
  linkSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { randomUUID } from "node:crypto";
import { dirname, join } from "node:path";
import sodium from "sodium-native";
import type { Config } from "./config";
import { configError } from "./config-error";
import { masterKey as masterKeySchema } from "./values";

export function masterKeyFile({ dataDir }: Pick<Config, "dataDir">): string {
  return join(dataDir, "master.key");
}

/** The key of the environment, else that of the data folder, else none. */
export function findMasterKey(config: Pick<Config, "dataDir" | "masterKey">): Buffer | undefined {
  const file = masterKeyFile(config);
  return config.masterKey ?? (existsSync(file) ? readKeyFile(file) : undefined);
}

export function readKeyFile(file: string): Buffer {
  const key = masterKeySchema.safeParse(readFileSync(file, "utf8"));
  if (key.success) return key.data;
  throw configError(
    [],
    `${file} does not hold a master key (32 bytes in base64); restore it from your copy.`,
  );
}

/** Generates a key into `file` unless one is there already, and returns the one that is there then. */
export function generateKeyFile(file: string): Buffer {
  const key = Buffer.alloc(32);
  sodium.randombytes_buf(key);

  // The key must be whole and on the disk before anything is sealed with it.
  const draft = `${file}.${randomUUID()}`;
  writeFileSync(draft, `${key.toString("base64")}\n`, { mode: 0o600, flush: true });
  try {
    linkSync(draft, file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  } finally {
    rmSync(draft);
  }
  flushFolder(dirname(file));
  return readKeyFile(file);
}

function flushFolder(folder: string): void {
  if (process.platform === "win32") return; // Windows cannot open a folder for this.
  const descriptor = openSync(folder, "r");
  fsyncSync(descriptor);
  closeSync(descriptor);
}
