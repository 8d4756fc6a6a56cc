import { afterAll, beforeAll, expect, test } from "vitest";
import { parse } from "@/protocol/content/parse";
import { createAttribute } from "@/server/core/attributes/create";
import { createForm } from "@/server/features/forms/edit";
import { answerWith, applyTo, askFor } from "@/server/testing/flows";
import { planSteps } from "@/server/testing/query-plans";
import { createWorld, type World } from "@/server/testing/world";
import { getContact } from "@/server/features/contacts/contact";
import { listEvents } from "@/server/features/activity/events";
import { responseFilterSchema } from "@/server/features/responses/find-responses";
import { listHolders } from "@/server/features/attributes/holders";
import { countWaiting, recentTemplates } from "@/server/features/home/home";
import { openRequestOf } from "@/server/features/forms/asking";
import { formsOut } from "@/server/features/home/out";
import { countQueue, listQueue } from "@/server/features/home/queue";
import { listParticipants } from "@/server/features/responses/missing";
import { summariseForm } from "@/server/features/responses/summary";
import { listRequests } from "@/server/features/inbox/inbox";
import { listMail } from "@/server/features/inbox/mail";
import { listContacts, listContactsSchema } from "@/server/features/contacts/list-contacts";
import { listResponses, listSources } from "@/server/features/responses/list-responses";
import { listOwnAttributes } from "@/server/features/attributes/own-attributes";
import { find } from "@/server/features/search/search";
import { getTimeline } from "@/server/features/contacts/timeline";

let world: World;
beforeAll(async () => void (world = await createWorld()));
afterAll(() => world.close());

/** A step that reads all of an Identity's rows in one of the tables that grow with its contacts. */
const WALK =
  /^(?:SCAN (?:main\.)?(?:Relationship|Request|Attribute|Message|Event|Forwarding|QueueEntry|FormParticipant|FormTally|MailAuthor)\b|SEARCH (?:main\.)?(?:Relationship|Request|Attribute|Message|Event|Forwarding|QueueEntry|FormParticipant|FormTally|MailAuthor) .*\(identityId=\?\))/;

test.skipIf(process.env.TEST_DATABASE_URL)("no filtered view walks a large table", async () => {
  const school = await world.connector();
  const { sandbox } = school.connector;
  const person = await sandbox.person((await sandbox.add("Ada")).address);
  const id = await applyTo(
    school,
    person,
    [askFor("GivenName")] as never,
    [answerWith("GivenName", "Ada")] as never,
  );
  const { templateId, peer } = (await getContact(school, id)).relationship;
  const { id: form } = await createForm(school, { name: "Survey", content: {} });
  const { id: attributeId } = await createAttribute(school, {
    content: { value: { "@type": "DisplayName", value: "School" } },
  });

  // The first read fills the projections, which reads whole tables, once.
  await Promise.all([countQueue(school), formsOut(school)]);
  school.queries.length = 0;
  for (const filter of [
    { status: "Pending" },
    { search: "ada" },
    { search: "ada", status: "Pending" },
    { templateId, status: "Pending" },
  ]) {
    await listContacts(school, parse(listContactsSchema, filter));
  }
  for (const filter of [
    { form },
    { template: templateId },
    { template: templateId, search: "ada" },
    { template: templateId, outcome: "Open" },
  ]) {
    await listResponses(school, parse(responseFilterSchema, filter), {});
  }
  for (const onlyOpen of [true, false]) {
    await listRequests(school, { isOwn: false, onlyOpen });
    await listMail(school, { isOwn: false, onlyOpen });
  }
  for (const view of ["open", "mine", "done"] as const) {
    for (const kind of [undefined, "mail"] as const)
      await listQueue(school, { view, kind, locale: "en" });
  }
  await Promise.all([
    countQueue(school),
    formsOut(school),
    summariseForm(school, form, "en"),
    listParticipants(school, { formId: form, state: "Open" }),
    openRequestOf(school, form, peer),
    countWaiting(school),
    recentTemplates(school),
    listSources(school),
    getContact(school, id),
    getTimeline(school, { id, limit: 20 }),
    find(school, { text: "ada" }),
    listEvents(school, { name: "pairline.setAside" }),
    listEvents(school, { peer }),
    listOwnAttributes(school, {}),
    listHolders(school, { attributeId }),
  ]);

  const steps = planSteps(school);
  expect(steps.length).toBeGreaterThan(30);
  // "1=0" stands for an empty list and reads nothing; the other is one step back to the end of the log.
  const harmless = /\b1=0\b|^ FROM "Event" ORDER BY "seq" desc LIMIT (?:1|\?)$/i;
  expect(steps.filter(({ detail, sql }) => WALK.test(detail) && !harmless.test(sql))).toEqual([]);
});
