import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { answerWith, askFor } from "@/server/testing/flows";
import { openPhone } from "@/wallet/engine/testing/phone";
import { restClient, signIn } from "./console/client";
import { inAYear } from "./console/practice";
import { startPairline } from "./support/pairline-process";

test("an encrypted backup with the embedded Backbone erases again, names who is lost, and keeps a wallet working", async () => {
  const pairline = await startPairline();
  onTestFinished(pairline.stop);
  const rest = restClient(pairline);
  const content = {
    "@type": "RelationshipTemplateContent",
    onNewRelationship: { items: [askFor("GivenName")] },
  };
  const poster = await rest("POST", "/RelationshipTemplates/Own", {
    content,
    expiresAt: inAYear(),
  });
  const admin = async () => (await signIn(pairline.url, "admin", pairline.adminPassword)).api;
  let api = await admin();

  async function join(name) {
    const phone = await openPhone(pairline.backboneUrl);
    const { request } = await phone.look(poster.reference.url);
    await phone.answer(request.id, { items: [answerWith("GivenName", name)] });
    await rest("POST", "/Account/Sync");
    const [{ id }] = await rest("GET", "/Relationships?status=Pending");
    await rest("PUT", `/Relationships/${id}/Accept`);
    await phone.sync();
    return { id, phone };
  }
  const [staying, erased] = [await join("Ada"), await join("Zyxbea")];
  const [file, passphrase] = ["backup", "passphrase"].map((name) =>
    path.join(pairline.dataDir, name),
  );
  writeFileSync(passphrase, "a long passphrase\n");
  const flags = ["--passphrase-file", passphrase];
  expect(await pairline.run(["backup", file, ...flags])).toMatchObject({ code: 0 });
  expect(readFileSync(file).includes("Zyxbea")).toBe(false);

  await api.contacts.erase.mutate({ id: erased.id });
  await join("Cleo");
  const [{ address }] = staying.phone.getSnapshot().contacts;
  await staying.phone.sendMail({ contact: address, subject: "Before", body: "", attachments: [] });
  await staying.phone.sync();
  await pairline.kill("SIGTERM");
  const { output } = await pairline.run(["restore", file, "--replace", ...flags]);
  expect(output).toMatch(/^People who were erased[^]*will erase 1 of its contacts again/);
  await pairline.restart();

  api = await admin();
  expect(await rest("GET", "/Relationships")).toMatchObject([{ id: staying.id }]);
  expect((await api.events.setAside.query({})).items).toMatchObject([
    { content: { name: "Cleo" } },
  ]);
  expect(await api.health.warnings.query()).toEqual([{ kind: "lostContacts", count: 1 }]);
  await expect
    .poll(() => readFileSync(path.join(pairline.dataDir, "pairline.db")).includes("Zyxbea"), {
      interval: 200,
    })
    .toBe(false);

  await staying.phone.sendMail({ contact: address, subject: "After", body: "", attachments: [] });
  await expect.poll(() => rest("GET", "/Messages?content.subject=After")).toHaveLength(1);
  await join("Cleo");
});
