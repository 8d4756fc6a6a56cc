import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parse } from "@/protocol/content/parse";
import {
  accept,
  authentication,
  connect,
  eventNames,
  publish,
  reject,
  scan,
} from "@/server/testing/flows";
import { createWorld, DAY, HOUR } from "@/server/testing/world";
import { readEvents } from "@/server/events/log";
import { getRequest } from "../requests/get";
import { sync } from "../sync/sync";
import { createTemplateToken } from "../tokens/create";
import { createTemplateSchema } from "./create";
import { deleteTemplate } from "./delete";
import { getTemplate } from "./get";
import { loadTemplate } from "./load";

let world;
let school;
beforeAll(async () => {
  world = await createWorld();
  school = await world.connector();
});
afterAll(() => world.close());

const pin = {
  passwordProtection: {
    password: "4711",
    passwordIsPin: true,
    passwordLocationIndicator: "Letter",
  },
};
const contentWith = (requests) => ({
  content: { "@type": "RelationshipTemplateContent", ...requests },
});
const load = (person, template, password) =>
  loadTemplate(person, { reference: template.reference.url, password });

async function lastOutcome(person) {
  const events = await readEvents(person);
  return events.findLast(({ name }) => name === "consumption.relationshipTemplateProcessed").data
    .result;
}

async function expectNoTrace(person) {
  const where = { identityId: person.identity.id };
  expect([
    await person.db.template.count({ where }),
    await person.db.request.count({ where }),
  ]).toEqual([0, 0]);
}

describe("creating", () => {
  test("the Request for new Relationships expires with its template unless it does earlier", async () => {
    const template = await publish(school);
    expect(template.content.onNewRelationship.expiresAt).toBe(template.expiresAt);

    const later = contentWith({
      onNewRelationship: { items: [authentication], expiresAt: world.in(2 * DAY) },
    });
    await expect(publish(school, undefined, later)).rejects.toMatchObject({
      code: "error.runtime.relationshipTemplates.requestCannotExpireAfterRelationshipTemplate",
      path: ["content", "onNewRelationship", "expiresAt"],
    });
  });

  test("an expiry in the past is refused at its field", async () => {
    await expect(publish(school, undefined, { expiresAt: world.in(-1000) })).rejects.toMatchObject({
      path: ["expiresAt"],
    });
  });

  test("a PIN must have 4 to 16 digits", () => {
    const input = {
      ...contentWith({ onNewRelationship: { items: [authentication] } }),
      expiresAt: world.in(DAY),
    };
    const passwordProtection = { password: "12a4", passwordIsPin: true };
    expect(() => parse(createTemplateSchema, { ...input, passwordProtection })).toThrow(
      "A PIN has 4 to 16 digits.",
    );
  });

  test("the Backbone holds only ciphertext, and our database holds the password sealed", async () => {
    const passwordProtection = { password: "correct horse" };
    const { id } = await publish(school, undefined, { passwordProtection });

    const relayed = await world.backboneDatabase.read.backboneTemplate.findUnique({
      where: { id },
    });
    const decoded = Object.values(relayed).map(
      (value) => `${value} ${Buffer.from(String(value), "base64url")}`,
    );
    expect(decoded.join()).not.toMatch(/Is it you|correct horse/);
    expect(JSON.stringify(await school.db.template.findMany())).not.toContain("correct horse");
    expect((await getTemplate(school, id)).passwordProtection).toEqual(passwordProtection);
  });
});

describe("loading", () => {
  test("either form of the reference, with white space around it, gives one Request to decide", async () => {
    const [template, person] = [await publish(school), await world.person()];

    for (const reference of [
      ` ${template.reference.truncated}\n`,
      `\t${template.reference.url} `,
    ]) {
      expect(await loadTemplate(person, { reference })).toMatchObject({
        id: template.id,
        content: template.content,
        isOwn: false,
      });
    }

    const requests = await person.db.request.findMany({
      where: { identityId: person.identity.id },
    });
    expect(requests).toMatchObject([
      { status: "ManualDecisionRequired", sourceReference: template.id },
    ]);
    expect(await lastOutcome(person)).toBe("NonCompletedRequestExists");
  });

  test("a PIN is asked for, a wrong one is named, and the right one opens it", async () => {
    const [template, person] = [await publish(school, undefined, pin), await world.person()];

    await expect(load(person, template)).rejects.toMatchObject({
      code: "error.transport.noPasswordProvided",
      path: ["password"],
    });
    await expect(load(person, template, "1234")).rejects.toMatchObject({
      code: "error.runtime.recordNotFound",
      message: expect.stringContaining("The PIN is wrong"),
      path: ["password"],
    });
    await expectNoTrace(person);

    expect(await load(person, template, "4711")).toMatchObject(pin);
    expect(JSON.stringify(await readEvents(person))).not.toContain("passwordProtection");
  });

  test("a template for one Identity is refused to another", async () => {
    const [ada, eve] = [await world.person(), await world.person()];
    const template = await publish(school, undefined, { forIdentity: ada.identity.address });

    await expect(load(eve, template)).rejects.toThrow("was made for another Identity");
    expect(await scan(ada, template)).toMatchObject({ status: "ManualDecisionRequired" });
  });

  test("a used-up template is refused, and its owner hears when the last use is taken", async () => {
    const template = await publish(school, undefined, { maxNumberOfAllocations: 1 });
    await load(await world.person(), template);
    const late = await world.person();

    await expect(load(late, template)).rejects.toMatchObject({
      code: expect.stringContaining("maxNumberOfAllocationsExhausted"),
    });

    await expectNoTrace(late);
    await sync(school);
    expect(await eventNames(school, template.id)).toContain(
      "relationshipTemplateAllocationsExhausted",
    );
  });

  test("an expired or deleted template is refused as such", async () => {
    const [expired, deleted] = [
      await publish(school, undefined, { expiresAt: world.in(HOUR) }),
      await publish(school),
    ];
    const person = await world.person();
    await deleteTemplate(school, deleted.id);
    world.advance(HOUR);

    await expect(load(person, expired)).rejects.toThrow("has expired or was deleted");
    await expect(load(person, deleted)).rejects.toThrow("has expired or was deleted");
    await expectNoTrace(person);
  });

  test("a reference from another Backbone is refused as foreign", async () => {
    const { reference } = await publish(school);
    const foreign = `https://backbone.example.org/r/RLT00000000000000000#${reference.url.split("#")[1]}`;

    await expect(loadTemplate(await world.person(), { reference: foreign })).rejects.toThrow(
      "was made on another Backbone (https://backbone.example.org)",
    );
  });

  test("a Token leads to its template, and must keep the template's PIN", async () => {
    const template = await publish(school, undefined, pin);
    await expect(createTemplateToken(school, template.id, {})).rejects.toMatchObject({
      code: "error.runtime.relationshipTemplates.passwordProtectionMustBeInherited",
    });

    const token = await createTemplateToken(school, template.id, pin);

    expect(token).toMatchObject({ isEphemeral: true, expiresAt: template.expiresAt });
    expect(await load(await world.person(), token, "4711")).toMatchObject({ id: template.id });
  });
});

describe("the Request that loading causes", () => {
  test("two templates of one peer give one open onboarding Request", async () => {
    const person = await world.person();
    const templates = [await publish(school), await publish(school)];

    const requests = await Promise.all(templates.map((template) => scan(person, template)));

    expect(requests.filter(Boolean)).toHaveLength(1);
  });

  test("one that has already expired does not appear", async () => {
    const soon = contentWith({
      onNewRelationship: { items: [authentication], expiresAt: world.in(HOUR) },
    });
    const [template, person] = [await publish(school, undefined, soon), await world.person()];
    world.advance(HOUR);

    expect(await scan(person, template)).toBeUndefined();
    expect(await lastOutcome(person)).toBe("RequestExpired");
  });

  test("rejecting it tells the templator nothing, and loading again gives a new one", async () => {
    const [template, person] = [await publish(school), await world.person()];
    const first = await scan(person, template);

    expect(await reject(person, first.id)).toMatchObject({ status: "Decided" });

    expect(await getRequest(person, "incoming", first.id)).toMatchObject({ status: "Completed" });
    await sync(school);
    expect(await eventNames(school, first.id)).toEqual([]);
    expect((await scan(person, template)).id).not.toBe(first.id);
  });

  test("a known contact gets the Request for existing Relationships, or none", async () => {
    const person = await world.person();
    await connect(school, person);
    expect(await scan(person, await publish(school))).toBeUndefined();
    expect(await lastOutcome(person)).toBe("RelationshipExists");

    const requests = {
      onNewRelationship: { items: [authentication] },
      onExistingRelationship: { title: "Welcome back", items: [authentication] },
    };
    const template = await publish(school, undefined, contentWith(requests));
    const { id } = await scan(person, template);
    await accept(person, id);
    await sync(school);

    expect(await getRequest(school, "outgoing", id)).toMatchObject({
      status: "Completed",
      content: { title: "Welcome back" },
      source: { type: "RelationshipTemplate", reference: template.id },
      response: { source: { type: "Message" } },
    });
  });
});
