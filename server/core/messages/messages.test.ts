import { afterAll, beforeAll, expect, test } from "vitest";
import { parse } from "@/protocol/content/parse";
import { applyTo, connect, eventNames } from "@/server/testing/flows";
import { createWorld } from "@/server/testing/world";
import { deleteFile } from "../files/delete";
import { downloadFile } from "../files/get";
import { uploadFile } from "../files/upload";
import { eraseContact } from "../relationships/change";
import { sync } from "../sync/sync";
import { getMessage } from "./get";
import { markMessage } from "./read";
import { sendMessage, sendMessageSchema } from "./send";

let world;
let school;
let ada;
beforeAll(async () => {
  world = await createWorld({ recipientsPerMessage: 2 });
  [school, ada] = [await world.connector(), await world.person()];
  await connect(school, ada);
});
afterAll(() => world.close());

function mail(people, { to, attachments } = {}) {
  const recipients = people.map(({ identity }) => identity.address);
  const content = {
    "@type": "Mail",
    to: to ?? recipients,
    subject: "Your report",
    body: "See the attachment.",
  };
  return sendMessage(school, parse(sendMessageSchema, { recipients, content, attachments }));
}

const report = () =>
  uploadFile(school, {
    filename: "Zeugnis für Ada.txt",
    mimetype: "text/plain",
    content: Buffer.from("A+"),
  });

test("a Mail arrives with its attachment, and can be marked as read", async () => {
  const file = await report();
  const sent = await mail([ada], { attachments: [file.id] });

  await sync(ada);

  expect(await getMessage(ada, sent.id)).toMatchObject({
    isOwn: false,
    content: sent.content,
    attachments: [{ filename: "Zeugnis für Ada.txt", isOwn: false, ownershipToken: undefined }],
  });
  expect((await downloadFile(ada, file.id)).content.toString()).toBe("A+");
  expect((await markMessage(ada, sent.id, true)).wasReadAt).toBeDefined();
  expect(await eventNames(ada, sent.id)).toEqual([
    "messageReceived",
    "messageProcessed",
    "messageWasReadAtChanged",
  ]);
});

test("a Mail whose attachment was deleted on the way still arrives", async () => {
  const file = await report();
  const sent = await mail([ada], { attachments: [file.id] });
  await deleteFile(school, file.id);

  await sync(ada);

  expect(await getMessage(ada, sent.id)).toMatchObject({ content: sent.content, attachments: [] });
});

test("a Mail must name exactly its recipients", async () => {
  await expect(mail([ada], { to: [school.address] })).rejects.toMatchObject({
    path: ["recipients"],
  });
  await expect(mail([ada, ada])).rejects.toThrow("twice");
});

test("a Message needs an Active Relationship", async () => {
  const applicant = await world.person();
  await applyTo(school, applicant);

  await expect(mail([ada, applicant])).rejects.toMatchObject({
    code: "error.runtime.messages.hasNoActiveRelationship",
    path: ["recipients", 1],
  });
});

test("a Message to two stays for one when the other is erased", async () => {
  const bob = await world.person();
  const relationshipId = await connect(school, bob);
  const { id } = await mail([bob, ada]);
  await Promise.all([sync(ada), sync(bob)]);
  expect((await getMessage(bob, id)).content).toEqual((await getMessage(ada, id)).content);

  await eraseContact(school, relationshipId);

  const kept = await getMessage(school, id);
  expect(kept.recipients).toMatchObject([{ address: ada.identity.address }]);
  expect(JSON.stringify([kept, await school.db.event.findMany()])).not.toContain(
    bob.identity.address,
  );
});
