// Finds the browser for the Playwright tests, or installs one.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { binOf } from "./project.mjs";

const commands = [
  // It has no windows of its own to draw, so the tests end sooner.
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "microsoft-edge",
  "microsoft-edge-stable",
];
const macApps = ["Google Chrome", "Chromium", "Microsoft Edge"];
const windowsPrograms = [
  "Google/Chrome/Application/chrome.exe",
  "Chromium/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
];

const inEach = (folders, files) =>
  files.flatMap((file) => folders.filter(Boolean).map((folder) => path.join(folder, file)));

/** `CHROMIUM_PATH`, else an installed Chromium, Chrome or Edge. */
export function installedBrowser(env = process.env) {
  return (
    env.CHROMIUM_PATH ??
    [
      ...inEach(env.PATH?.split(path.delimiter) ?? [], commands),
      ...macApps.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
      ...inEach([env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA], windowsPrograms),
    ].find((file) => existsSync(file))
  );
}

/** Ends the process with advice if there is no browser and none can be installed. */
export async function ensureBrowser() {
  const { chromium } = await import("@playwright/test");
  const isThere = () => existsSync(installedBrowser() ?? chromium.executablePath());

  for (const install of process.env.CHROMIUM_PATH ? [] : [installWithApt, installWithPlaywright]) {
    if (!isThere()) install();
  }
  if (isThere()) return;
  console.error(
    "The browser tests need Chrome, Chromium or Edge. Install one, for example with `sudo apt-get install chromium`, or set CHROMIUM_PATH to its program.",
  );
  process.exit(1);
}

function succeeds(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, args, { env, stdio: ["ignore", "ignore", "inherit"] }).status === 0;
}

/** Only as root, as in a container: a test run should not ask for anyone's password. */
function installWithApt() {
  if (process.getuid?.() !== 0 || !succeeds("apt-get", "update", "-qq")) return;
  console.error("Installing the system's Chromium …");
  succeeds("apt-get", "install", "-y", "-qq", "chromium-headless-shell");
}

function installWithPlaywright() {
  console.error("Installing Playwright's Chromium …");
  succeeds(process.execPath, binOf("@playwright/test", "playwright"), "install", "chromium");
}
