import { closeSync, fsyncSync, openSync } from "node:fs";

/** Waits until a file's content is on the disk. */
export function flushFile(path: string, flags = "r+"): void {
  const descriptor = openSync(path, flags);
  fsyncSync(descriptor);
  closeSync(descriptor);
}

/** Waits until the names in a folder are on the disk. Windows cannot open a folder for this. */
export function flushFolder(path: string): void {
  if (process.platform !== "win32") flushFile(path, "r");
}
