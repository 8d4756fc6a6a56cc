import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** The folder that holds the console's build, whether this code runs from source or from a bundle. */
export function packageRoot(folder = import.meta.dirname): string {
  const isRoot = existsSync(join(folder, "next.config.mjs")) || dirname(folder) === folder;
  return isRoot ? folder : packageRoot(dirname(folder));
}
