import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { readKeyFile } from "@/server/config/master-key";
import { flushFolder } from "./flush";

/** The time as a part of a file name: 20300131T120000123Z. */
export const timestamp = () => new Date().toISOString().replace(/[-:.]/g, "");

/** Makes `key` the one in `file`. Another key that was there is kept beside it, at the path given back. */
export function installKey(file: string, key: Buffer): string | undefined {
  const keptAt = `${file}.until-${timestamp()}`;
  const hasKey = existsSync(file);
  if (hasKey && readKeyFile(file).equals(key)) return undefined;

  const durably = { mode: 0o600, flush: true, flag: "wx" };
  const draft = `${file}.${randomUUID()}`;
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  if (hasKey) writeFileSync(keptAt, readFileSync(file), durably);
  writeFileSync(draft, `${key.toString("base64")}\n`, durably);
  renameSync(draft, file);
  flushFolder(dirname(file));
  return hasKey ? keptAt : undefined;
}
