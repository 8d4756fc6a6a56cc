// Prints the path of a bundle of the server as it is now. All test files of a run share one, and a
// run never changes the files under another's processes, as building into dist/ would.
import fs from "node:fs";
import path from "node:path";
import { bundleServer, serverSources } from "./bundle-server.mjs";
import { fingerprint, inRoot } from "./project.mjs";

const KEEP_MS = 6 * 3_600_000;
const cache = inRoot("node_modules/.cache/pairline");
const folder = path.join(cache, fingerprint(serverSources));

if (!fs.existsSync(folder)) {
  const draft = `${folder}.${process.pid}`;
  await bundleServer(draft);
  // Below node_modules, our own package.json no longer says that these are modules.
  fs.writeFileSync(path.join(draft, "package.json"), '{ "type": "module" }');
  try {
    fs.renameSync(draft, folder);
  } catch (error) {
    if (!fs.existsSync(folder)) throw error;
  }
}
fs.utimesSync(folder, new Date(), new Date());

for (const other of fs.readdirSync(cache).map((name) => path.join(cache, name))) {
  const lastUse = fs.statSync(other, { throwIfNoEntry: false })?.mtimeMs;
  if (lastUse < Date.now() - KEEP_MS) fs.rmSync(other, { recursive: true, force: true });
}

console.log(path.join(folder, "pairline.js"));
