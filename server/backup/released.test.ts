import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { restoreCommand } from "@/server/cli/restore";
import { loadConfig } from "@/server/config/load-config";
import { isPostgresqlUrl } from "@/server/db/database";
import { placesHolding } from "@/server/features/privacy/testing/traces";
import { startTestServer } from "@/server/runtime/testing/test-server";
import { temporaryStore } from "@/server/testing/database";

const unpack = (ending) => gunzipSync(readFileSync(`e2e/formats/stored/0001_initial.${ending}.gz`));

test("a backup of the first release restores, and its people can be exported and erased", async () => {
  const { masterKey, answers } = JSON.parse(unpack("json"));
  const [store, folder] = [await temporaryStore(), mkdtempSync(join(tmpdir(), "pairline-"))];
  onTestFinished(() => store.remove().then(() => rmSync(folder, { recursive: true })));
  const env = {
    PAIRLINE_DATA_DIR: folder,
    PAIRLINE_MASTER_KEY: masterKey,
    DATABASE_URL: isPostgresqlUrl(store.location) ? store.location : undefined,
  };
  writeFileSync(join(folder, "backup.db"), unpack("db"));
  const printed = vi.spyOn(console, "log").mockImplementation(() => undefined);
  await restoreCommand(loadConfig({ env }).config, join(folder, "backup.db"));
  expect(printed.mock.calls[0][0]).toMatch(/^People who were erased after this backup/);

  const server = await startTestServer(env);
  onTestFinished(() => server.close());
  const office = server.connector.operator();
  const ids = (rows) => rows.map(({ id }) => id).sort();
  const relationships = await office.db.relationship.findMany({
    where: { identityId: office.identity.id },
  });
  expect(ids(relationships)).toEqual(ids(answers["/Relationships"]));

  const admin = await server.signIn();
  const { people } = await admin.api.wallet.people.query();
  const { id, peerName } = relationships.find(
    ({ status, peer }) => status === "Active" && !people.some(({ address }) => address === peer),
  );
  expect(await (await admin.request(`/console-api/contacts/${id}/export`)).text()).toContain(
    peerName.split(" ").at(-1),
  );
  await admin.api.contacts.erase.mutate({ id });
  await expect.poll(() => placesHolding(office, join(folder, "pairline.db"), peerName)).toEqual([]);
});
