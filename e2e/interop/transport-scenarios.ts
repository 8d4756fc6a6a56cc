import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { deliver, inDays } from "./steps";

export function transportScenarios(organisation, person) {
  const upload = {
    content: randomBytes(70_000),
    filename: "Zeugnis für Zoë.pdf",
    mimetype: "application/pdf",
    title: "Report",
  };
  const download = async (id) => Buffer.from((await person.downloadFile({ id })).content);

  async function send(content, attachments) {
    const { id } = await organisation.sendMessage({
      recipients: [person.address],
      content,
      attachments,
    });
    await deliver(organisation, person);
    return (await person.messages()).find((message) => message.id === id);
  }

  test("a Mail arrives with its attachment", async () => {
    const { id } = await organisation.uploadFile(upload);
    const mail = {
      "@type": "Mail",
      to: [person.address],
      subject: "Grüße 👋",
      body: "See the attachment.",
    };
    expect(await send(mail, [id])).toMatchObject({
      content: mail,
      createdBy: organisation.address,
      attachments: [id],
    });
    expect(await person.file({ id })).toMatchObject({
      filename: upload.filename,
      filesize: 70_000,
      title: "Report",
    });
    expect((await download(id)).equals(upload.content)).toBe(true);
  });

  test("arbitrary content arrives unchanged", async () => {
    const content = {
      "@type": "ArbitraryMessageContent",
      value: { list: [1, null, "три"], nested: { ok: true } },
    };
    expect((await send(content)).content).toEqual(content);
  });

  test("a File is loaded by its reference, and another by a Token with a password", async () => {
    const [direct, guarded] = [
      await organisation.uploadFile(upload),
      await organisation.uploadFile(upload),
    ];
    const token = await organisation.createFileToken({
      fileId: guarded.id,
      passwordProtection: { password: "secret" },
    });
    expect(await person.loadFile({ reference: direct.reference.url })).toMatchObject({
      id: direct.id,
      reference: direct.reference,
    });
    expect(
      await person.loadFile({ reference: token.reference.truncated, password: "secret" }),
    ).toMatchObject({ id: guarded.id });
    expect((await download(guarded.id)).equals(upload.content)).toBe(true);
  });

  test("a personal Token carries free content", async () => {
    const content = { voucher: "A-17" };
    const { reference } = await organisation.createToken({
      content,
      expiresAt: inDays(1),
      ephemeral: false,
      forIdentity: person.address,
    });
    expect(await person.loadToken({ reference: reference.url, ephemeral: false })).toMatchObject({
      content,
      reference,
    });
  });

  test("a Challenge is valid with its own signature only", async () => {
    const [{ id }] = await organisation.relationships({
      query: { peer: person.address, status: "Active" },
    });
    const byIdentity = await organisation.createChallenge({ challengeType: "Identity" });
    const byRelationship = await organisation.createChallenge({
      challengeType: "Relationship",
      relationship: id,
    });
    const validate = ({ challengeString }, { signature }) =>
      person.validateChallenge({ challengeString, signature });
    for (const challenge of [byIdentity, byRelationship]) {
      expect(await validate(challenge, challenge)).toMatchObject({
        isValid: true,
        correspondingRelationship: { id },
      });
    }
    expect(await validate(byIdentity, byRelationship)).toMatchObject({ isValid: false });
  });

  test("the Backbone's announcements and notifications are understood", async () => {
    expect(await organisation.announcements({ language: "de" })).toMatchObject([
      { severity: "Low", title: expect.stringContaining("eingebettete") },
    ]);
    await organisation.notify({ recipients: [person.address], code: "NewMessage" });
    await expect(
      organisation.notify({ recipients: [person.address], code: "Other" }),
    ).rejects.toThrow("codeDoesNotExist");
  });
}
