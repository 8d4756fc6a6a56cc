import { readFile } from "node:fs/promises";
import type { Locator } from "@playwright/test";

/** Clicks, and gives the name and text of the file that this downloads. */
export async function downloadFrom(control: Locator) {
  const [download] = await Promise.all([control.page().waitForEvent("download"), control.click()]);
  return {
    name: download.suggestedFilename(),
    text: await readFile(await download.path(), "utf8"),
  };
}
