import { expect } from "@playwright/test";
import type { PairlineProcess } from "../support/pairline-process";
import type { Api } from "./client";
import { answer, patiently } from "./practice";

/** The demo's school. Its webhook points at this machine, and is never called. */
export const schoolSettings = {
  env: { PAIRLINE_DEMO: "true", PAIRLINE_ALLOW_PRIVATE_WEBHOOK_TARGETS: "true" },
};

/** Adds to the demo what it lacks, and returns the path of one page of each kind. */
export async function seedSchool(
  pairline: PairlineProcess,
  api: Api,
): Promise<Record<string, string>> {
  const forms = (await api.forms.list.query({})).items;
  const formPath = (name: string) =>
    `/forms/${forms.find((form) => form.name.startsWith(name))?.id}`;
  const trip = formPath("Trip");

  // An answer to a withdrawn Request is set aside.
  const formId = formPath("How was").slice(-20);
  const [late] = (await api.responses.participants.query({ formId })).items;
  const { requestId = "", person } = late ?? {};
  await api.forms.withdraw.mutate({ id: requestId, notify: false });
  await answer(api, person?.peer ?? "", requestId, [
    { accept: true, response: 4 },
    { accept: false },
  ]);
  await expect.poll(async () => (await api.home.counts.query()).kinds.failure, patiently).toBe(1);

  const webhook = await api.webhooks.create.mutate({
    name: "School records",
    url: `${pairline.url}/health`,
    triggers: ["transport.relationshipReactivationRequested"],
  });
  const rule = await api.automation.saveRule.mutate({
    name: "Take what partners share",
    enabled: false,
    requestConfig: { "content.item.@type": "ShareAttributeRequestItem" },
    responseConfig: { accept: true },
  });
  const handOut = await api.sendings.createHandOut.mutate({ title: "School report" });

  const entries = (await api.home.queue.query({})).items;
  const subjectOf = (kind: string) => entries.find((entry) => entry.kind === kind)?.subject;
  const idOf = async (page: Promise<{ items: { id: string }[] }>) => (await page).items.at(-1)?.id;
  const template = await idOf(api.templates.list.query({}));
  const sendings = (await api.sendings.list.query({})).items;
  const answered = api.responses.list.query({ form: trip.slice(-20), outcome: "Accepted" });

  return {
    ...Object.fromEntries(
      entries.map(({ kind, subject }) => [`entry-${kind}`, `/?entry=${kind}.${subject}`]),
    ),
    rule: `/automation/${rule.id}`,
    "invitation-list": `/invitations/${await idOf(api.invitations.list.query({}))}`,
    contact: `/contacts/${await idOf(api.contacts.list.query({ search: "Clara" }))}`,
    "contact-pending": `/contacts/${subjectOf("application")}`,
    "request-incoming": `/requests/${subjectOf("request")}`,
    "request-answered": `/requests/${await idOf(answered)}`,
    message: `/messages/${subjectOf("mail")}`,
    attribute: `/attributes/${await idOf(api.attributes.list.query({}))}`,
    form: formPath("Enrolment"),
    "form-share": `${formPath("Enrolment")}?tab=share`,
    responses: `${trip}?tab=responses`,
    "responses-table": `${trip}?tab=responses&view=table`,
    "responses-missing": `${trip}?tab=responses&view=missing`,
    "responses-changed": `${formPath("Enrolment")}?tab=responses&view=table`,
    "responses-invited": `${formPath("Waiting")}?tab=responses&view=missing`,
    template: `/templates/${template}`,
    "template-responses": `/templates/${template}/responses`,
    sending: `/sendings/${sendings.find(({ kind }) => kind === "Form")?.id}`,
    "hand-out-sent": `/sendings/${sendings.find(({ kind, id }) => kind === "Documents" && id !== handOut.id)?.id}`,
    "hand-out": `/sendings/${handOut.id}`,
    webhook: `/webhooks/${webhook.id}`,
  };
}
