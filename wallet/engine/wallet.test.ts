import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { downloadFile } from "@/server/core/files/get";
import { loadFile } from "@/server/core/files/load";
import { uploadFile } from "@/server/core/files/upload";
import { getMessage } from "@/server/core/messages/get";
import { sendMessage } from "@/server/core/messages/send";
import { changeRelationship, decomposeRelationship } from "@/server/core/relationships/change";
import { getRequest } from "@/server/core/requests/get";
import { sendRequest } from "@/server/core/requests/send";
import { sync } from "@/server/core/sync/sync";
import { deleteTemplate } from "@/server/core/templates/delete";
import { createTemplateToken } from "@/server/core/tokens/create";
import { accept, answerWith, askFor, publish } from "@/server/testing/flows";
import { createWorld, DAY, HOUR } from "@/server/testing/world";
import { openPhone, problem } from "./testing/phone";

const world = await createWorld({ bytesPerWallet: 1_000_000 });
afterAll(() => world.close());
const [school, club] = [await world.connector(), await world.connector()];
const onBackbone = world.backboneDatabase.read;
const newPhone = (options) => openPhone(world.backbone.url, options);

const personal = { maxNumberOfAllocations: 1 };
const yes = { accept: true };
const surname = (value) => ({ "@type": "Surname", value });
const ada = { items: [answerWith("Surname", "Byron")] };
const mailTo = (address, subject) => ({
  "@type": "Mail",
  to: [address],
  cc: [],
  subject,
  body: "…",
});

/** The code's URL as a camera would open it. The Connectors reach the Backbone through a proxy. */
async function codeOf(office, items = [askFor("Surname")], more = personal) {
  const template = await publish(office, items, more);
  return {
    ...template,
    url: template.reference.url.replace(office.network.url, world.backbone.url),
  };
}

async function applicantsOf(office, code) {
  await sync(office);
  return office.db.relationship.findMany({ where: { templateId: code.id } });
}

async function join(phone, office, items, decision = ada) {
  const code = await codeOf(office, items);
  const { request } = await phone.look(code.url);
  await phone.answer(request.id, typeof decision === "function" ? decision(request) : decision);
  const [{ id: relationshipId, peer: address }] = await applicantsOf(office, code);
  await changeRelationship(office, relationshipId, "accept");
  await phone.sync();
  return { relationshipId, address };
}

async function receivedBy(office, peer) {
  await sync(office);
  const rows = await office.db.message.findMany({
    where: { peer, isOwn: false },
    orderBy: { seq: "asc" },
  });
  return rows.map(({ id, content }) => ({ id, ...JSON.parse(content) }));
}

async function valuesAt(office, peer) {
  await sync(office);
  const rows = await office.db.attribute.findMany({ where: { peer, succeededBy: null } });
  return rows.map(({ content }) => JSON.parse(content).value.value);
}

const countersOf = (...phones) =>
  phones
    .flatMap(({ network }) => network.calls.filter(({ call }) => call === "POST /api/v2/Messages"))
    .map(({ body }) => JSON.parse(body).recipients[0].encryptedKey)
    .map((key) => JSON.parse(Buffer.from(key, "base64url")).cnt);

describe("first contact", () => {
  test("looking uses nothing up; the first to send does, and the other keeps their details", async () => {
    const organisation = {
      name: "Sample School",
      logo: "https://tracker.example/x.png",
      privacyNotice: "We keep it.",
    };
    const content = {
      "@type": "RelationshipTemplateContent",
      metadata: { organisation },
      onNewRelationship: { items: [askFor("Surname")] },
    };
    const code = await codeOf(school, [], { ...personal, content });
    const [scanner, browser] = [await newPhone(), await newPhone()];

    await scanner.look(code.url);
    const { request } = await browser.look(code.url);
    expect(request.sender).toEqual({
      address: school.address,
      name: "Sample School",
      privacyNotice: "We keep it.",
    });
    expect(scanner.network.calls.map(({ call }) => call)).toEqual([
      `POST /api/v2/Wallet/Codes/${code.id}`,
    ]);
    expect(
      await problem(browser.answer(request.id, { items: [answerWith("Surname", "Байрон")] })),
    ).toMatchObject({
      kind: "invalid",
      fields: [{ path: ["items", 0, "newAttribute", "value", "value"] }],
    });

    expect(
      await Promise.all([browser.answer(request.id, ada), browser.answer(request.id, ada)]),
    ).toEqual(["sent", "sent"]);
    expect(await problem(scanner.answer(request.id, ada))).toEqual({ kind: "codeUsed" });
    expect(await applicantsOf(school, code)).toHaveLength(1);
    expect((await browser.look(code.url)).request).toMatchObject({
      status: "answered",
      sender: { name: "Sample School" },
    });
    expect(scanner.getSnapshot()).toMatchObject({
      contacts: [],
      requests: [{ status: "failed", sender: { name: "Sample School" } }],
      details: [{ content: { value: surname("Byron") }, holders: [] }],
    });
    expect(JSON.stringify(browser.network.calls)).not.toMatch(
      new RegExp(`${code.url.split("#")[1]}|Byron`),
    );
  });

  test("each thing that can be wrong with a code is told apart", async () => {
    const phone = await newPhone();
    const [good, withdrawn] = [await codeOf(school), await codeOf(school)];
    const brief = await codeOf(school, undefined, { expiresAt: world.in(HOUR) });
    const forOther = await codeOf(school, undefined, { forIdentity: club.address });
    const arbitrary = await codeOf(school, [], {
      content: { "@type": "ArbitraryRelationshipTemplateContent", value: 1 },
    });
    await deleteTemplate(school, withdrawn.id);
    world.advance(2 * HOUR);

    const cases = [
      [good.url.slice(0, -9), "codeCutOff"],
      [good.url.split("#")[0], "codeCutOff"],
      [`${good.url.split("#")[0]}#${brief.url.split("#")[1]}`, "codeCutOff"],
      ["https://example.org/menu", "notAForm"],
      [arbitrary.url, "notAForm"],
      [brief.url, "codeExpired"],
      [withdrawn.url, "codeWithdrawn"],
      [withdrawn.url.replace(world.backbone.url, "https://other.example"), "codeFromElsewhere"],
      [forOther.url, "codeForSomeoneElse"],
    ];
    for (const [url, kind] of cases)
      expect([url, (await problem(phone.look(url)))?.kind]).toEqual([url, kind]);

    phone.network.isDown = true;
    expect(await problem(phone.look(good.url))).toEqual({ kind: "offline" });
    expect(phone.getSnapshot()).toMatchObject({ status: "empty", isOnline: false });
  });

  test("wrong PINs lock a code for ever longer, and a right one outlasts a reload", async () => {
    const passwordProtection = {
      password: "1234",
      passwordIsPin: true,
      passwordLocationIndicator: "Letter",
    };
    const code = await codeOf(school, undefined, { ...personal, passwordProtection });
    const phone = await newPhone();
    expect(await problem(phone.look(code.url))).toEqual({
      kind: "pinNeeded",
      digits: 4,
      location: "Letter",
    });

    for (const minutes of [15, 30]) {
      for (const triesLeft of [4, 3, 2, 1]) {
        expect(await problem(phone.look(code.url, "0000"))).toEqual({
          kind: "pinWrong",
          triesLeft,
        });
      }
      const { retryAt } = await problem(phone.look(code.url, "0000"));
      expect(Math.round((Date.parse(retryAt) - world.now()) / 60_000)).toBe(minutes);
      expect(await problem(phone.look(code.url, "1234"))).toEqual({ kind: "pinLocked", retryAt });
      world.advance(minutes * 60_000);
    }

    const token = await createTemplateToken(school, code.id, { passwordProtection });
    expect((await phone.look(token.reference.url, "1234")).request.id).toBe(code.id);
    const reloaded = await newPhone({ name: phone.name });
    const { request } = await reloaded.look(token.reference.url);
    expect(await reloaded.answer(request.id, ada)).toBe("sent");
  });

  test("an answer with a photo survives a reload and each lost answer, and arrives once", async () => {
    const code = await codeOf(school, [askFor("IdentityFileReference")]);
    const before = await newPhone();
    await before.look(code.url);
    const { reference } = await before.addFile(
      new File(["pixels"], "me.jpg", { type: "image/jpeg" }),
    );
    const decision = { items: [answerWith("IdentityFileReference", reference)] };
    await before.close();

    const phone = await newPhone({ name: before.name });
    phone.network.isDown = true;
    const { request } = await phone.look(code.url);
    phone.network.isDown = false;
    for (const call of [/Challenges/, /Wallet\/Identities/, /token/, /Files/]) {
      phone.network.loseAnswerTo = call;
      expect(await problem(phone.answer(request.id, decision))).toEqual({ kind: "offline" });
    }
    phone.network.loseAnswerTo = /Wallet\/Relationships/;
    expect(await phone.answer(request.id, decision)).toBe("waiting");
    await phone.close();

    const later = await newPhone({ name: phone.name, syncByItself: true });
    await expect
      .poll(later.getSnapshot)
      .toMatchObject({ waiting: 0, requests: [{ status: "answered" }] });
    const [{ peer }, ...further] = await applicantsOf(school, code);
    const [sent] = await valuesAt(school, peer);
    const { id } = await loadFile(school, { reference: sent });
    expect(await downloadFile(school, id)).toMatchObject({
      file: { filename: "me.jpg" },
      content: Buffer.from("pixels"),
    });
    expect([further, await onBackbone.backboneFile.count({ where: { owner: peer } })]).toEqual([
      [],
      1,
    ]);
  });

  test("a first form shows a document before it is handed over, even if the claim's answer is lost", async () => {
    const file = await uploadFile(school, {
      filename: "rules.pdf",
      mimetype: "application/pdf",
      content: Buffer.from("Be kind."),
    });
    const [fileReference, { ownershipToken }] = [file.reference.truncated, file];
    const code = await codeOf(school, [
      {
        "@type": "TransferFileOwnershipRequestItem",
        mustBeAccepted: true,
        fileReference,
        ownershipToken,
      },
    ]);
    const phone = await newPhone();
    const { request } = await phone.look(code.url);
    expect(await phone.describeFile(fileReference)).toMatchObject({
      filename: "rules.pdf",
      size: 8,
    });

    phone.network.loseAnswerTo = /ClaimOwnership/;
    expect(await problem(phone.answer(request.id, { items: [yes] }))).toEqual({ kind: "offline" });
    expect(await phone.answer(request.id, { items: [yes] })).toBe("sent");
    await phone.sync();
    const [{ peer }] = await applicantsOf(school, code);
    expect(await valuesAt(school, peer)).toEqual([phone.getSnapshot().documents[0].reference]);
  });

  test("a second code of a sender who has not accepted yet says to wait, and is not used up", async () => {
    const phone = await newPhone();
    const first = await codeOf(school);
    const asked = { items: [askFor("Surname")] };
    const content = {
      "@type": "RelationshipTemplateContent",
      onNewRelationship: asked,
      onExistingRelationship: asked,
    };
    const second = await codeOf(school, [], { ...personal, content });
    await phone.answer((await phone.look(first.url)).request.id, ada);
    expect(await problem(phone.look(second.url))).toEqual({ kind: "contactPending" });

    await changeRelationship(school, (await applicantsOf(school, first))[0].id, "accept");
    const { request } = await phone.look(second.url);
    await deleteTemplate(school, second.id);
    const decision = { items: [{ ...yes, existingAttributeId: request.offers[0][0].id }] };
    expect(await problem(phone.answer(request.id, decision))).toEqual({ kind: "codeWithdrawn" });
    expect(phone.getSnapshot().requests).toMatchObject([
      { status: "failed" },
      { status: "answered" },
    ]);
    await phone.decline(request.id);
    expect(phone.getSnapshot().requests).toMatchObject([{ status: "answered" }]);
  });

  test("a browser that stores nothing can still answer, also after a spell offline", async () => {
    const refusal = vi.spyOn(indexedDB, "open").mockImplementation(() => {
      throw new DOMException("The operation is insecure.", "SecurityError");
    });
    const phone = await newPhone();
    refusal.mockRestore();
    const code = await codeOf(school);
    const { request } = await phone.look(code.url);

    phone.network.isDown = true;
    expect(await phone.answer(request.id, ada)).toBe("waiting");
    phone.network.isDown = false;
    await phone.sync();
    expect(phone.getSnapshot()).toMatchObject({ isStored: false, waiting: 0 });
    expect(await applicantsOf(school, code)).toHaveLength(1);
  });
});

describe("staying in contact", () => {
  test("Requests, Mail and documents arrive by push, and Mail written while pending follows the acceptance", async () => {
    const phone = await newPhone({ syncByItself: true });
    const code = await codeOf(school);
    await phone.answer((await phone.look(code.url)).request.id, ada);
    const note = await phone.addFile(new File(["ill"], "note.txt"));
    expect(
      await phone.sendMail({
        contact: school.address,
        subject: "Early",
        body: "",
        attachments: [note.reference],
      }),
    ).toBe("waiting");

    const [{ id, peer }] = await applicantsOf(school, code);
    await changeRelationship(school, id, "accept");
    const report = await uploadFile(school, {
      filename: "report.pdf",
      mimetype: "application/pdf",
      content: Buffer.from("A+"),
    });
    await sendMessage(school, {
      recipients: [peer],
      content: mailTo(peer, "Report"),
      attachments: [report.id],
    });
    const asked = await sendRequest(school, {
      peer,
      content: { "@type": "Request", items: [askFor("Surname")] },
    });

    await expect.poll(phone.getSnapshot).toMatchObject({
      waiting: 0,
      contacts: [{ status: "active" }],
      documents: [{ filename: "report.pdf", size: 2 }],
      requests: [
        { status: "open", offers: [[{ content: { value: surname("Byron") } }]] },
        { status: "answered" },
      ],
    });
    const { documents, news, requests } = phone.getSnapshot();
    expect(await (await phone.readFile(documents[0].reference)).text()).toBe("A+");
    await phone.markSeen(news.find(({ kind }) => kind === "mail").id);
    await phone.decline(requests[0].id);
    expect(phone.getSnapshot().news.filter(({ isNew }) => isNew)).toEqual([]);

    const [early] = await receivedBy(school, peer);
    expect(await getMessage(school, early.id)).toMatchObject({
      content: { subject: "Early" },
      attachments: [{ filename: "note.txt" }],
    });
    expect((await getRequest(school, "outgoing", asked.id)).response.content.result).toBe(
      "Rejected",
    );
  });

  test("a document's name and title cannot turn their letters round", async () => {
    const phone = await newPhone();
    const { address } = await join(phone, school);
    const name = "bill\u202Efdp.exe";
    const file = { filename: name, title: name, mimetype: "text/plain", content: Buffer.from("!") };
    const attachments = [(await uploadFile(school, file)).id];
    await sendMessage(school, {
      recipients: [address],
      content: mailTo(address, "Bill"),
      attachments,
    });
    await phone.sync();

    const [{ filename, title, reference }] = phone.getSnapshot().documents;
    const saved = await phone.readFile(reference);
    expect([filename, title, saved.name]).toEqual(Array(3).fill("billfdp.exe"));
  });

  test("a person changes a detail, withdraws a consent, asks for deletion, ends a contact and deletes the wallet", async () => {
    const phone = await newPhone();
    const consent = { "@type": "ConsentRequestItem", mustBeAccepted: false, consent: "Photos" };
    const { address, relationshipId } = await join(phone, school, [askFor("Surname"), consent], {
      items: [...ada.items, yes],
    });
    await join(phone, club, undefined, ({ offers }) => ({
      items: [{ ...yes, existingAttributeId: offers[0][0].id }],
    }));
    const detail = () => phone.getSnapshot().details[0];

    await phone.changeDetail(detail().id, surname("King"), [school.address]);
    expect([await valuesAt(school, address), await valuesAt(club, address)]).toEqual([
      ["King"],
      ["Byron"],
    ]);
    expect(detail().holders).toMatchObject([
      { contact: school.address, isOutdated: false },
      { contact: club.address, isOutdated: true },
    ]);
    await phone.changeDetail(detail().id, surname("King"));
    expect(await valuesAt(club, address)).toEqual(["King"]);

    const [{ id: consentId }] = phone.getSnapshot().consents;
    await phone.withdrawConsent(consentId);
    await phone.withdrawConsent(consentId);
    await phone.askForDeletion(school.address);
    const [, withdrawal, deletion] = await receivedBy(school, address);
    const answered = await getRequest(school, "outgoing", withdrawal.value.requestId);
    expect(answered.content.items[withdrawal.value.position].consent).toBe("Photos");
    const deletionDate = world.in(DAY);
    await accept(school, deletion.id, [{ accept: true, deletionDate }]);
    await phone.sync();
    expect(detail().holders[0].deletion).toEqual({ status: "promised", date: deletionDate });

    await changeRelationship(school, relationshipId, "terminate");
    await phone.sync();
    expect(
      await problem(phone.sendMail({ contact: school.address, subject: "Hm", body: "" })),
    ).toEqual({ kind: "contactEnded" });
    await changeRelationship(school, relationshipId, "requestReactivation");
    await phone.sync();
    await phone.sync();
    expect(phone.getSnapshot().contacts.map(({ status }) => status)).toEqual(["active", "active"]);

    phone.network.loseAnswerTo = /Terminate/;
    expect(await phone.endContact(school.address)).toBe("waiting");
    await phone.sync();
    expect(phone.getSnapshot()).toMatchObject({
      waiting: 0,
      contacts: [{ address: club.address }],
      consents: [],
      details: [{ holders: [{ contact: club.address }] }],
    });
    await sync(school);
    await decomposeRelationship(school, relationshipId);
    await join(phone, school);

    const code = await phone.createRecoveryCode();
    await phone.deleteWallet();
    expect(phone.getSnapshot()).toMatchObject({ status: "empty", contacts: [], details: [] });
    expect(await problem(phone.recover(code))).toEqual({ kind: "recoveryCodeWrong" });
    expect(await onBackbone.backboneIdentity.findFirst({ where: { address } })).toMatchObject({
      isToBeDeleted: true,
    });
  });

  test("someone whom the organisation has erased joins again by scanning a code", async () => {
    const phone = await newPhone();
    const { relationshipId, address } = await join(phone, school);
    await sendRequest(school, {
      peer: address,
      content: { "@type": "Request", items: [askFor("Surname")] },
    });
    await changeRelationship(school, relationshipId, "terminate");
    expect(await problem(phone.look((await codeOf(school)).url))).toEqual({ kind: "contactEnded" });

    await decomposeRelationship(school, relationshipId);
    await join(phone, school);
    expect(await valuesAt(school, address)).toEqual(["Byron"]);
    expect(phone.getSnapshot()).toMatchObject({
      contacts: [{ status: "active" }],
      requests: [{ status: "answered" }, { status: "expired" }, {}],
    });
  });

  test("two tabs that send and sync at once repeat no nonce and no Message", async () => {
    const one = await newPhone();
    const { address } = await join(one, school);
    const other = await newPhone({ name: one.name });
    await sendMessage(school, { recipients: [address], content: mailTo(address, "Once") });
    // With the clock standing still, only the stored counter keeps the nonces apart.
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => vi.useRealTimers());

    one.network.loseAnswerTo = /POST .*Messages/;
    const subjects = [..."abcdefgh"];
    await Promise.all(
      subjects.map((subject, index) =>
        [one, other][index % 2].sendMail({ contact: school.address, subject, body: "" }),
      ),
    );
    one.network.loseAnswerTo = undefined;
    await Promise.all([one.sync(), other.sync()]);

    expect((await receivedBy(school, address)).map(({ subject }) => subject).sort()).toEqual(
      subjects,
    );
    expect(new Set(countersOf(one, other)).size).toBe(subjects.length);
    await expect
      .poll(() => [one, other].map((tab) => tab.getSnapshot().mails.length))
      .toEqual([9, 9]);
  });

  test("a deleted File leaves the Backbone only if no holder keeps it", async () => {
    const phone = await newPhone();
    const answers = [];
    for (const name of ["kept.pdf", "erased.pdf"]) {
      answers.push(
        answerWith(
          "IdentityFileReference",
          (await phone.addFile(new File([name], name))).reference,
        ),
      );
    }
    const { address } = await join(
      phone,
      school,
      answers.map(() => askFor("IdentityFileReference")),
      { items: answers },
    );
    const [erased, kept] = phone.getSnapshot().details;
    await phone.askForDeletion(school.address, [erased.id]);
    await accept(school, (await receivedBy(school, address))[0].id, [
      { accept: true, deletionDate: world.in(DAY) },
    ]);
    await phone.sync();

    for (const { id } of [erased, kept]) await phone.deleteDetail(id);
    const read = ({ content }) => problem(phone.readFile(content.value.value));
    expect([await read(erased), await read(kept), phone.getSnapshot().details]).toEqual([
      { kind: "fileGone" },
      undefined,
      [],
    ]);
  });

  test("a full wallet refuses a File in plain terms, and still answers", async () => {
    const phone = await newPhone();
    await join(phone, school);
    const send = async (bytes) => {
      const { reference } = await phone.addFile(new File([new Uint8Array(bytes)], "scan.pdf"));
      return phone.sendMail({
        contact: school.address,
        subject: "Scan",
        body: "",
        attachments: [reference],
      });
    };
    expect(await problem(send(11 * 2 ** 20))).toEqual({
      kind: "fileTooLarge",
      maxBytes: 10 * 2 ** 20,
    });
    expect(await send(600_000)).toBe("sent");
    expect(await problem(send(100_000))).toEqual({ kind: "quotaExhausted" });
    expect(await send(1000)).toBe("sent");
  });
});

test("a recovery code moves a wallet with all that it has, and retires the first device", async () => {
  const old = await newPhone();
  const { address } = await join(old, school);
  const replaced = await old.createRecoveryCode();
  const code = await old.createRecoveryCode();
  await sendMessage(school, { recipients: [address], content: mailTo(address, "Seen before") });
  await old.sync();
  old.network.loseAnswerTo = /POST .*Messages/;
  await old.sendMail({ contact: school.address, subject: "Unsure", body: "" });
  await sendMessage(school, { recipients: [address], content: mailTo(address, "Missed") });

  const { copy } = await onBackbone.backboneWallet.findFirst({ where: { address } });
  const { cph } = JSON.parse(Buffer.from(copy, "base64url"));
  expect(Buffer.from(cph, "base64url").toString()).not.toMatch(/Byron|secretKey/);
  expect(await problem(old.recover(code))).toEqual({ kind: "walletExists" });

  const fresh = await newPhone();
  expect(await problem(fresh.recover(replaced))).toEqual({ kind: "recoveryCodeWrong" });
  fresh.network.loseAnswerTo = /Recovery/;
  expect(await problem(fresh.recover(code))).toEqual({ kind: "offline" });
  await fresh.recover(code.toLowerCase().replaceAll("-", " ").replaceAll("0", "o"));
  await fresh.sync();
  await fresh.sendMail({ contact: school.address, subject: "New phone", body: "" });

  const { mails, details, recovery } = fresh.getSnapshot();
  expect(mails.map(({ subject }) => subject)).toEqual([
    "New phone",
    "Missed",
    "Unsure",
    "Seen before",
  ]);
  expect([details, recovery]).toEqual([old.getSnapshot().details, "current"]);
  expect(
    await problem(old.sendMail({ contact: school.address, subject: "Stolen", body: "" })),
  ).toEqual({ kind: "walletGone" });
  expect(old.getSnapshot()).toMatchObject({
    status: "retired",
    contacts: [],
    details: [],
    mails: [],
  });
  expect((await receivedBy(school, address)).map(({ subject }) => subject)).toEqual([
    "Unsure",
    "New phone",
  ]);
  expect(countersOf(fresh).at(-1) - countersOf(old)[0]).toBeGreaterThan(2 ** 16);
});

test("a wallet that nobody accepts is removed, and can answer again; others stay", async () => {
  const [accepted, pending, rejected] = [await newPhone(), await newPhone(), await newPhone()];
  const { address } = await join(accepted, school);
  const applicants = [];
  for (const phone of [pending, rejected]) {
    const code = await codeOf(school);
    await phone.answer((await phone.look(code.url)).request.id, ada);
    applicants.push(...(await applicantsOf(school, code)));
  }
  await changeRelationship(school, applicants[1].id, "reject");

  world.advance(DAY + HOUR);
  const where = { address: { in: [address, ...applicants.map(({ peer }) => peer)] } };
  await expect.poll(() => onBackbone.backboneIdentity.count({ where })).toBe(2);
  for (const phone of [accepted, pending, rejected]) await phone.sync();
  expect(
    [accepted, pending, rejected].map((phone) => phone.getSnapshot().contacts[0].status),
  ).toEqual(["active", "pending", "rejected"]);

  await join(rejected, club);
  expect(rejected.getSnapshot().contacts[0]).toMatchObject({
    address: club.address,
    status: "active",
  });
});
