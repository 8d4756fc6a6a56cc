import { readFile } from "node:fs/promises";
import type { Locator } from "@playwright/test";

async function download(control: Locator) {
  const [file] = await Promise.all([control.page().waitForEvent("download"), control.click()]);
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}

/** Clicks, and gives the name and text of the file that this downloads. */
export async function downloadFrom(control: Locator) {
  const { name, bytes } = await download(control);
  return { name, text: bytes.toString() };
}

export async function bytesFrom(control: Locator): Promise<Buffer> {
  return (await download(control)).bytes;
}
