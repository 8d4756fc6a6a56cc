import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parse } from "@/protocol/content/parse";
import { requestSchema } from "@/protocol/content/requests";
import { readEvents } from "@/server/events/log";
import {
  accept,
  answerWith,
  ask,
  askFor,
  authentication,
  connect,
  reject,
} from "@/server/testing/flows";
import { createWorld, HOUR } from "@/server/testing/world";
import { sendMessage } from "../messages/send";
import { sync } from "../sync/sync";
import { createRequest, validateRequest } from "./create";
import { getRequest } from "./get";

let world;
let school;
let ada;
let eve;
beforeAll(async () => {
  world = await createWorld();
  school = await world.connector({ workers: true, settings: { sync: "manual" } });
  [ada, eve] = [await world.person(), await world.person()];
  for (const person of [ada, eve]) await connect(school, person);
});
afterAll(() => world.close());

const request = (more) => parse(requestSchema, { items: [authentication], ...more });
const draft = (more) =>
  createRequest(school, { content: request(more), peer: ada.identity.address });
const send = (content, to = ada) =>
  sendMessage(school, { recipients: [to.identity.address], content });
const statusOf = async (id) => (await getRequest(school, "outgoing", id)).status;

async function statusChanges(ctx, id) {
  const events = await readEvents(ctx, { limit: 10_000 });
  return events
    .filter(({ subject, data }) => subject === id && data.newStatus)
    .map(({ data }) => data.newStatus);
}

describe("by Message", () => {
  test.each([
    ["accepted", accept, "Accepted"],
    ["rejected", reject, "Rejected"],
  ])(
    "a Request that is %s completes on both sides with the same Response",
    async (_name, decide, result) => {
      const id = await ask(school, ada);

      expect(await decide(ada, id)).toMatchObject({ status: "Decided" });
      await sync(school);

      const [outgoing, incoming] = [
        await getRequest(school, "outgoing", id),
        await getRequest(ada, "incoming", id),
      ];
      expect(outgoing.response.content).toEqual(incoming.response.content);
      expect(outgoing.response).toMatchObject({
        content: { result },
        source: incoming.response.source,
      });
      expect(await statusChanges(school, id)).toEqual(["Open", "Completed"]);
      expect(await statusChanges(ada, id)).toEqual([
        "DecisionRequired",
        "ManualDecisionRequired",
        "Decided",
        "Completed",
      ]);
    },
  );

  test("only a stored Draft is sent: unchanged, to its peer, and once", async () => {
    const { content } = await draft();

    await expect(send(request())).rejects.toMatchObject({ path: ["content", "id"] });
    await expect(send({ ...content, title: "Changed" })).rejects.toThrow(
      "Differs from the stored Request",
    );
    await expect(send(content, eve)).rejects.toMatchObject({ path: ["recipients"] });
    const [first, second] = await Promise.allSettled([send(content), send(content)]);

    expect(first.status).toBe("fulfilled");
    expect(second.reason.code).toBe("error.runtime.messages.cannotSendRequestThatWasAlreadySent");
  });

  test("a Request needs a Relationship with someone else", async () => {
    const stranger = (await world.person()).identity.address;
    const codeFor = async (peer) =>
      (await validateRequest(school, { content: request(), peer })).code;

    expect(await codeFor(school.address)).toBe(
      "error.consumption.requests.cannotShareRequestWithYourself",
    );
    expect(await codeFor(stranger)).toBe("error.consumption.requests.missingRelationship");
  });

  test("of two decisions at once one counts, and the other names the status", async () => {
    const id = await ask(school, ada);

    const outcomes = await Promise.allSettled([accept(ada, id), reject(ada, id)]);

    expect(outcomes.filter(({ status }) => status === "fulfilled")).toHaveLength(1);
    expect(outcomes.find(({ reason }) => reason).reason.message).toMatch(
      /is (Decided|Completed), but must be/,
    );
  });

  test("a decision with wrong parameters names the item and the cause, and changes nothing", async () => {
    const id = await ask(school, ada, [authentication, askFor("GivenName")]);

    await expect(
      accept(ada, id, [{ accept: true }, answerWith("Surname", "Lovelace")]),
    ).rejects.toMatchObject({
      status: 400,
      code: "error.consumption.requests.attributeQueryMismatch",
      path: expect.arrayContaining(["items", 1]),
    });
    expect(await getRequest(ada, "incoming", id)).toMatchObject({
      status: "ManualDecisionRequired",
      response: undefined,
    });
  });

  test("one Identity cannot read another's Request in the same database", async () => {
    const id = await ask(school, ada);
    await expect(getRequest(eve, "incoming", id)).rejects.toMatchObject({ status: 404 });
  });
});

describe("expiry", () => {
  test("a Request is neither created nor sent after its expiry", async () => {
    await expect(draft({ expiresAt: world.in(-1) })).rejects.toMatchObject({
      code: "error.consumption.requests.cannotCreateRequestWithExpirationDateInPast",
      path: ["content", "expiresAt"],
    });
    const { content } = await draft({ expiresAt: world.in(HOUR) });
    world.advance(HOUR);
    await expect(send(content)).rejects.toMatchObject({
      code: "error.runtime.messages.cannotSendMessageWithExpiredRequest",
    });
  });

  test("a Request that nobody reads expires on time, with one event, and cannot be decided", async () => {
    const id = await ask(school, ada, undefined, { expiresAt: world.in(HOUR) });

    world.advance(HOUR);

    await expect.poll(() => statusChanges(school, id)).toEqual(["Open", "Expired"]);
    await expect(accept(ada, id)).rejects.toThrow("has expired");
  });

  test("a Request that arrives after its expiry is not offered for decision", async () => {
    const { id, content } = await draft({ expiresAt: world.in(HOUR) });
    await send(content);

    world.advance(HOUR);
    await sync(ada);

    expect(await statusChanges(ada, id)).toEqual(["Expired"]);
  });

  test("an answer given in time completes a Request that has expired here meanwhile", async () => {
    const id = await ask(school, ada, undefined, { expiresAt: world.in(HOUR) });
    await accept(ada, id);
    world.advance(HOUR);
    await expect.poll(() => statusOf(id)).toBe("Expired");

    await sync(school);

    expect(await statusOf(id)).toBe("Completed");
  });
});

describe("a Response is set aside with its reason, and not applied,", () => {
  const plainAccept = { "@type": "AcceptResponseItem", result: "Accepted" };

  async function reasonFor(sender, requestId, items) {
    const { source } = await getRequest(school, "outgoing", requestId);
    const response = { "@type": "Response", requestId, result: "Accepted", items };
    const content = {
      "@type": "ResponseWrapper",
      requestId,
      requestSourceType: "Message",
      requestSourceReference: source.reference,
      response,
    };
    const message = await sendMessage(sender, { recipients: [school.address], content });
    await sync(school);
    const { reason } = await school.db.setAside.findFirstOrThrow({
      where: { subject: message.id },
    });
    return reason;
  }

  test("if it comes from someone other than the Request's peer", async () => {
    const id = await ask(school, ada);
    expect(await reasonFor(eve, id, [plainAccept])).toContain("no Request of ours to its sender");
    expect(await statusOf(id)).toBe("Open");
  });

  test("if it answers a given name with a surname, even after a fitting answer", async () => {
    const id = await ask(school, ada, [askFor("Surname"), askFor("GivenName")]);
    const surname = (attributeId) => ({
      "@type": "ReadAttributeAcceptResponseItem",
      result: "Accepted",
      attributeId,
      attribute: {
        "@type": "IdentityAttribute",
        owner: ada.identity.address,
        value: { "@type": "Surname", value: "Lovelace" },
      },
    });

    const reason = await reasonFor(ada, id, [
      surname("ATT00000000000000001"),
      surname("ATT00000000000000002"),
    ]);

    expect(reason).toMatch(/items\[1\].*GivenName/);
    expect([await statusOf(id), await school.db.attribute.count()]).toEqual(["Open", 0]);
  });

  test("if it was sent after the expiry", async () => {
    const id = await ask(school, ada, undefined, { expiresAt: world.in(HOUR) });
    world.advance(2 * HOUR);
    expect(await reasonFor(ada, id, [plainAccept])).toContain("after its Request expired");
  });

  test("if the Request is completed already", async () => {
    const id = await ask(school, ada);
    await reject(ada, id);
    expect(await reasonFor(ada, id, [plainAccept])).toContain("is Completed");
    expect((await getRequest(school, "outgoing", id)).response.content.result).toBe("Rejected");
  });
});
