import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { parse } from "@/protocol/content/parse";
import { readEvents } from "@/server/events/log";
import { accept, applyTo, ask, askFor, connect, publish, scan } from "@/server/testing/flows";
import { createWorld } from "@/server/testing/world";
import { createAttribute, createAttributeSchema } from "@/server/core/attributes/create";
import { getFile } from "@/server/core/files/get";
import { regenerateOwnershipToken } from "@/server/core/files/ownership";
import { uploadFile } from "@/server/core/files/upload";
import { deliverQueued } from "@/server/core/outbox/deliver";
import { changeRelationship, decomposeRelationship } from "@/server/core/relationships/change";
import { findLiveRelationship } from "@/server/core/relationships/get";
import { getRequest } from "@/server/core/requests/get";
import { sync } from "@/server/core/sync/sync";
import { automationConfigSchema } from "@/server/core/automation/config";
import { deferredRulingsWorker } from "@/server/core/automation/deferred";
import { dryRun, dryRunSchema } from "./dry-run";
import { deleteRule, moveRule, saveRule, saveRuleSchema, switchRule } from "./edit-rules";
import { getAutomation } from "./overview";
import { switchPreset } from "@/server/core/automation/presets";
import { noAutomation } from "@/server/core/automation/settings";
import { decompositionWorker } from "@/server/core/automation/sweep";

const forRead = { "content.item.@type": "ReadAttributeRequestItem" };
const website = { "@type": "Website", value: "https://school.example" };
const configured = automationConfigSchema.parse([
  {
    requestConfig: { "content.title": "Spam" },
    responseConfig: { accept: false, message: "No, thanks." },
  },
  {
    name: "Our website",
    requestConfig: { ...forRead, "content.title": "Website" },
    responseConfig: {
      accept: true,
      newAttribute: { "@type": "IdentityAttribute", owner: "", value: website },
    },
  },
]);

let world, school, ada;
beforeAll(async () => {
  world = await createWorld();
  school = await world.connector({
    settings: { automation: { ...noAutomation, rules: configured } },
  });
  ada = await newPerson();
  await connect(school, ada);
});
afterAll(() => world.close());

// Practice people share the school's settings, so they also show that rules leave them alone.
async function newPerson() {
  const { sandbox } = school.connector;
  return sandbox.person((await sandbox.add("Someone")).address);
}

/** Sends the school a Request, and gives it as the school has it then. */
async function receive(items, title) {
  const id = await ask(ada, school, items, { title });
  await deliverQueued(school);
  await sync(ada);
  return getRequest(school, "incoming", id);
}

async function addRule(name, requestConfig, responseConfig, enabled = true) {
  const rule = await saveRule(
    school,
    parse(saveRuleSchema, { name, requestConfig, responseConfig, enabled }),
  );
  onTestFinished(() => deleteRule(school, rule));
  return rule;
}

async function switchOn(name) {
  await switchPreset(school, { name, enabled: true });
  onTestFinished(() => switchPreset(school, { name, enabled: false }));
}

function runUntilTheTestEnds(worker) {
  const stop = new AbortController();
  const ended = worker.run(stop.signal);
  onTestFinished(() => {
    stop.abort();
    return ended;
  });
}

const waits = { status: "ManualDecisionRequired" };
const actorsOf = async (subject) =>
  (await readEvents(school, { limit: 10_000 }))
    .filter((event) => event.subject === subject)
    .map(({ actor }) => actor);

describe("a Request", () => {
  it("is rejected by a configured rule, which the Request and its events name", async () => {
    const request = await receive([askFor("Surname")], "Spam");

    expect(request).toMatchObject({
      status: "Completed",
      wasAutomaticallyDecided: true,
      decidedByRule: "automationConfig[0]",
    });
    expect(await actorsOf(request.id)).toContain("rule:automationConfig[0]");
    const { response } = await getRequest(ada, "outgoing", request.id);
    expect(response.content).toMatchObject({
      result: "Rejected",
      items: [{ message: "No, thanks." }],
    });
  });

  it("is answered with a rule's Attribute, unless that does not fit what was asked", async () => {
    expect(await receive([askFor("Website")], "Website")).toMatchObject({
      decidedByRule: "Our website",
      response: { content: { items: [{ attribute: { owner: school.address, value: website } }] } },
    });
    expect(await receive([askFor("Surname")], "Website")).toMatchObject(waits);
  });

  it("is answered with our own Attribute only while exactly one fits", async () => {
    const own = (value) =>
      createAttribute(
        school,
        parse(createAttributeSchema, { content: { value: { "@type": "PhoneNumber", value } } }),
      );
    const asked = { ...forRead, "content.item.query.valueType": "PhoneNumber" };
    await addRule("Our phone", asked, { accept: true, withOwnAttribute: true });
    expect(await receive([askFor("PhoneNumber")])).toMatchObject(waits);

    const { id } = await own("030 1234");
    expect((await receive([askFor("PhoneNumber")])).response.content.items).toMatchObject([
      { attributeId: id },
    ]);
    await own("030 5678");
    expect(await receive([askFor("PhoneNumber")])).toMatchObject(waits);
  });

  it("is accepted by AUTO_ACCEPT once that is on, and only if all its items are such", async () => {
    const issue = (key) => ({
      "@type": "CreateAttributeRequestItem",
      mustBeAccepted: true,
      attribute: {
        "@type": "RelationshipAttribute",
        owner: ada.identity.address,
        key,
        confidentiality: "private",
        value: { "@type": "ProprietaryString", title: "Customer number", value: "4711" },
      },
    });
    expect(await receive([issue("before")])).toMatchObject(waits);
    await switchOn("AUTO_ACCEPT");

    expect(await receive([issue("after")])).toMatchObject({
      status: "Completed",
      decidedByRule: "AUTO_ACCEPT",
    });
    expect(await receive([issue("mixed"), askFor("Surname", false)])).toMatchObject(waits);
  });

  it("meets the console's rules in their order, and only those that are on", async () => {
    const first = await addRule("First", { "content.title": "Survey" }, { accept: false });
    const second = await addRule("Second", { "content.title": "Survey" }, { accept: false });
    const decider = async () => (await receive([askFor("Surname")], "Survey")).decidedByRule;
    expect(await decider()).toBe("First");
    await moveRule(school, { ...first, direction: "down" });
    expect(await decider()).toBe("Second");
    await switchRule(school, { ...second, enabled: false });
    expect(await decider()).toBe("First");
  });

  it("that hands over a File is accepted after its arrival, or left to a person if the Backbone refuses", async () => {
    const kind = "TransferFileOwnershipRequestItem";
    await addRule("Take files", { "content.item.@type": kind }, { accept: true });
    async function handOver() {
      const file = await uploadFile(ada, {
        filename: "a.txt",
        mimetype: "text/plain",
        content: Buffer.from("A"),
      });
      const { reference, ownershipToken } = file;
      const { id } = await receive([
        { "@type": kind, mustBeAccepted: true, fileReference: reference.truncated, ownershipToken },
      ]);
      return { file, request: () => getRequest(school, "incoming", id) };
    }
    const stale = await handOver();
    await regenerateOwnershipToken(ada, stale.file.id);
    runUntilTheTestEnds(deferredRulingsWorker(school));
    const fresh = await handOver();

    await expect.poll(stale.request).toMatchObject(waits);
    await expect
      .poll(fresh.request)
      .toMatchObject({ status: "Completed", decidedByRule: "Take files" });
    expect(await getFile(school, fresh.file.id)).toMatchObject({ owner: school.address });
  });

  it("to a practice person is decided by no rule", async () => {
    const id = await ask(school, ada, [askFor("Surname")], { title: "Spam" });
    expect(await getRequest(ada, "incoming", id)).toMatchObject(waits);
  });
});

describe("the console's rules", () => {
  it("are tried on recent Requests without deciding any", async () => {
    const plain = await receive([askFor("JobTitle")], "Poll");
    const mixed = await receive([askFor("JobTitle"), askFor("Surname")], "Poll");
    const overruled = await receive([askFor("JobTitle")], "Spam");
    const rule = {
      requestConfig: { "content.item.query.valueType": "JobTitle" },
      responseConfig: { accept: false },
    };

    expect((await dryRun(school, parse(dryRunSchema, { rule }))).matches).toMatchObject([
      {
        id: overruled.id,
        verdict: "reject",
        overruledBy: ["automationConfig[0]"],
        actualResult: "Rejected",
      },
      { id: mixed.id, verdict: "wait", obstacle: "unansweredItem" },
      { id: plain.id, verdict: "reject", overruledBy: [], actualResult: null },
    ]);
    expect(await getRequest(school, "incoming", plain.id)).toMatchObject(waits);
  });

  it("each need a name of their own, and belong to one Identity", async () => {
    const rule = await addRule("Mine", {}, { accept: false }, false);
    for (const name of ["Mine", "Our website", "AUTO_ACCEPT"]) {
      await expect(addRule(name, {}, { accept: false })).rejects.toMatchObject({ path: ["name"] });
    }
    await expect(deleteRule(ada, rule)).rejects.toMatchObject({ status: 404 });
    expect((await getAutomation(school)).rules).toMatchObject([{ name: "Mine", enabled: false }]);
  });
});

describe("a Relationship", () => {
  const DECOMPOSE = "autoDecomposeDeletionProposedRelationships";

  async function relationshipWith(person) {
    await deliverQueued(school);
    return findLiveRelationship(school, person.identity.address);
  }

  async function contactWhoLeft() {
    const person = await newPerson();
    const id = await connect(school, person);
    await changeRelationship(person, id, "terminate");
    await decomposeRelationship(person, id);
    await sync(school);
    return { person, id };
  }

  it("is accepted for a template that says so, and for no other", async () => {
    const [invited, other] = [await newPerson(), await newPerson()];
    await accept(
      invited,
      (await scan(invited, await publish(school, undefined, { autoAccept: true }))).id,
    );
    await applyTo(school, other);

    const { id, status } = await relationshipWith(invited);
    expect([status, (await relationshipWith(other)).status]).toEqual(["Active", "Pending"]);
    expect(await actorsOf(id)).toContain("rule:autoAcceptForTemplate");
    expect((await getAutomation(school)).acceptingTemplates).toHaveLength(1);
  });

  it("is accepted for any template once the rule is on", async () => {
    await switchOn("autoAcceptPendingRelationships");
    const person = await newPerson();
    const id = await applyTo(school, person);

    expect(await relationshipWith(person)).toMatchObject({ status: "Active" });
    expect(await actorsOf(id)).toContain("rule:autoAcceptPendingRelationships");
  });

  it("is decomposed after its peer, also if that was before the rule was on", async () => {
    const earlier = await contactWhoLeft();
    expect(await relationshipWith(earlier.person)).toMatchObject({ status: "DeletionProposed" });
    await switchOn(DECOMPOSE);
    const later = await contactWhoLeft();
    expect(await relationshipWith(later.person)).toBeFalsy();
    expect(await actorsOf(later.id)).toEqual([`rule:${DECOMPOSE}`]);

    runUntilTheTestEnds(decompositionWorker(school));
    await expect.poll(() => relationshipWith(earlier.person)).toBeFalsy();
  });

  it("is accepted by the configuration's rule, which the console cannot switch off", async () => {
    const shop = await world.connector({
      settings: { automation: { ...noAutomation, autoAcceptRelationships: true } },
    });
    await applyTo(shop, ada);
    await deliverQueued(shop);

    expect(await findLiveRelationship(shop, ada.identity.address)).toMatchObject({
      status: "Active",
    });
    const off = { name: "autoAcceptPendingRelationships", enabled: false };
    await expect(switchPreset(shop, off)).rejects.toThrow("configuration");
  });
});
