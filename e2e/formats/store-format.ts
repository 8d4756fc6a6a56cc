// Stores a used database in the newest format, for formats.test.ts. Run it once for each migration
// that is released, and never replace an older one:
//
//   npx tsx e2e/formats/store-format.ts
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { migrations } from "@/server/db/generated/migrations";
import { restClient, signIn } from "../console/client";
import { inAYear } from "../console/practice";
import { schoolSettings, seedSchool } from "../console/practice-school";
import { startPairline } from "../support/pairline-process";
import { answersOf, rowCounts, storedDir } from "./contents";

const masterKey = Buffer.from("a public key for stored fixtures").toString("base64");
const pairline = await startPairline({
  env: { ...schoolSettings.env, PAIRLINE_MASTER_KEY: masterKey },
});
try {
  const { api } = await signIn(pairline.url, "admin", pairline.adminPassword);
  await seedSchool(pairline, api);
  await restClient(pairline)("POST", "/Tokens/Own", {
    content: { kept: true },
    expiresAt: inAYear(),
  });
  const answers = await answersOf(pairline);

  const backup = path.join(pairline.dataDir, "backup.db");
  await pairline.run(["backup", backup]);
  const name = path.join(storedDir, migrations.at(-1).name);
  writeFileSync(`${name}.db.gz`, gzipSync(readFileSync(backup)), { flag: "wx" });
  const expected = { masterKey, answers, rows: await rowCounts(backup) };
  writeFileSync(`${name}.json.gz`, gzipSync(JSON.stringify(expected)), { flag: "wx" });
} finally {
  await pairline.stop();
}
