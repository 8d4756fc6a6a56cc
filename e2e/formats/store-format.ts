// Stores a used database in the newest format, and the public names of that release, for the tests
// in this folder. Run it once for each migration that is released, and never replace an older one:
//
//   npx tsx e2e/formats/store-format.ts
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { migrations } from "@/server/db/generated/migrations";
import { restClient, signIn } from "../console/client";
import { inAYear } from "../console/practice";
import { schoolSettings, seedSchool } from "../console/practice-school";
import { startPairline } from "../support/pairline-process";
import { answersOf, rowCounts, storedDir } from "./contents";
import { publicNames } from "./interface";

// The demo takes its master key only from its own folder.
const masterKey = Buffer.from("a public key for stored fixtures").toString("base64");
const folder = mkdtempSync(path.join(tmpdir(), "pairline-format-"));
mkdirSync(path.join(folder, "data-demo"));
writeFileSync(path.join(folder, "data-demo/master.key"), masterKey);

const pairline = await startPairline({
  env: { ...schoolSettings.env, PAIRLINE_DATA_DIR: path.join(folder, "data") },
});
try {
  const { api } = await signIn(pairline.url, "admin", pairline.adminPassword);
  await seedSchool(pairline, api);
  await restClient(pairline)("POST", "/Tokens/Own", {
    content: { kept: true },
    expiresAt: inAYear(),
  });
  const answers = await answersOf(pairline);

  const backup = path.join(folder, "backup.db");
  await pairline.run(["backup", backup]);
  const name = path.join(storedDir, migrations.at(-1).name);
  const store = (ending, bytes) => writeFileSync(`${name}.${ending}`, bytes, { flag: "wx" });
  store("db.gz", gzipSync(readFileSync(backup)));
  store("json.gz", gzipSync(JSON.stringify({ masterKey, answers, rows: await rowCounts(backup) })));
  store("names.txt", `${publicNames().join("\n")}\n`);
} finally {
  await pairline.stop();
  rmSync(folder, { recursive: true });
}
