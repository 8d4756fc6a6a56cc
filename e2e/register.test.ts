import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { temporaryStore } from "@/server/testing/database";
import { signIn } from "./console/client";
import { storedDir } from "./formats/contents";
import { startPairline } from "./support/pairline-process";

const unpack = (ending) => gunzipSync(readFileSync(path.join(storedDir, `0001_initial.${ending}`)));

test("contacts that the first release stored are searched, counted, grouped, written to and erased", async () => {
  const store = await temporaryStore("");
  writeFileSync(store.location, unpack("db.gz"));
  const pairline = await startPairline({
    env: {
      PAIRLINE_DATA_DIR: path.dirname(store.location),
      PAIRLINE_MASTER_KEY: JSON.parse(unpack("json.gz")).masterKey,
    },
  });
  onTestFinished(() => pairline.stop().then(store.remove));
  const { api } = await signIn(pairline.url, "admin", pairline.adminPassword);
  const find = async (search) =>
    (await api.contacts.list.query({ search, columns: ["value:StreetAddress"] })).items;

  expect((await api.organisation.get.query()).name).toBe("Elbtal Music School");
  expect(await find("koenigsbruecker")).toMatchObject([
    { name: "Amira Haddad", cells: { "value:StreetAddress": expect.stringContaining("01099") } },
  ]);
  expect(await api.search.invited.query({ text: "Brandt" })).toMatchObject([
    { name: "Nora Brandt" },
  ]);
  expect((await api.contacts.total.query({})).count).toBe(10);
  expect(await api.contacts.consents.query()).toContainEqual(
    expect.objectContaining({ counts: { Given: 6, NotGiven: 0, Withdrawn: 0, Missing: 1 } }),
  );

  const [paul] = await find("Schaefer");
  const { id: groupId } = await api.groups.create.mutate({ name: "Leavers" });
  await api.groups.changeMembers.mutate({ id: groupId, add: { ids: [paul.id] } });
  const to = { filter: { groupId } };
  await api.sendings.start.mutate({ kind: "Mail", to, subject: "Bye, {{First name}}", body: "" });
  const wallet = async () => JSON.stringify(await api.wallet.contents.query({ person: paul.peer }));
  await expect.poll(wallet).toContain("Bye, Paul");

  await api.sendings.erase.mutate({ to });
  await expect.poll(() => find("Schaefer")).toEqual([]);
  expect((await api.contacts.total.query({})).count).toBe(9);
});
