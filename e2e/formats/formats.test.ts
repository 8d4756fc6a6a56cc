import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { migrations } from "@/server/db/generated/migrations";
import { temporaryStore } from "@/server/testing/database";
import { restClient, signIn } from "../console/client";
import { startPairline } from "../support/pairline-process";
import { answersOf, rowCounts, storedDir } from "./contents";

const unpack = (file) => gunzipSync(readFileSync(path.join(storedDir, file)));

test.each(migrations.map(({ name }) => name))(
  "a database of the format %s opens whole, and carries on with its peers",
  async (format) => {
    const { masterKey, answers, rows } = JSON.parse(unpack(`${format}.json.gz`));
    const store = await temporaryStore("");
    writeFileSync(store.location, unpack(`${format}.db.gz`));
    expect(await rowCounts(store.location)).toMatchObject(rows);

    const env = { PAIRLINE_DATA_DIR: path.dirname(store.location), PAIRLINE_MASTER_KEY: masterKey };
    const pairline = await startPairline({ env });
    onTestFinished(() => pairline.stop().then(store.remove));
    expect(await answersOf(pairline)).toMatchObject(answers);

    const { api } = await signIn(pairline.url, "admin", pairline.adminPassword);
    const { people } = await api.wallet.people.query();
    const { peer } = answers["/Relationships"].find(
      ({ status, peer }) => status === "Active" && people.some(({ address }) => address === peer),
    );
    const to = answers["/Account/IdentityInfo"].address;
    await api.wallet.sendMail.mutate({
      person: peer,
      to,
      subject: "Years later",
      body: "Still here.",
    });
    await expect
      .poll(() => restClient(pairline)("GET", "/Messages?content.subject=Years later"))
      .toMatchObject([{ createdBy: peer }]);

    const { contacts } = await api.wallet.snapshot.query({ person: peer });
    expect(contacts).toMatchObject([{ address: to, status: "active" }]);
    await api.wallet.removePerson.mutate({ person: peer });
    expect((await api.wallet.people.query()).people).toHaveLength(people.length - 1);
  },
);
