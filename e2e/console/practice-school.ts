import { expect } from "@playwright/test";
import type { PairlineProcess } from "../support/pairline-process";
import { restClient, type Api } from "./client";
import {
  answer,
  apply,
  askConsent,
  askFor,
  askName,
  askQuestion,
  give,
  giveName,
  join,
  patiently,
  publishForm,
  startPartner,
} from "./practice";

/** The school's webhook points at this machine, and is never called. */
export const schoolSettings = { env: { PAIRLINE_ALLOW_PRIVATE_WEBHOOK_TARGETS: "true" } };

// prettier-ignore
const pupils = [
  ["Amira Haddad",   "2009-03-14", "Königsbrücker Straße", "41", "01099", "Piano"],
  ["Jonas Weber",    "2011-07-02", "Lindenallee",          "7",  "01445", "Guitar"],
  ["Zoë Lefèvre",    "2010-11-23", "Am Markt",             "12", "01067", "Violin"],
  ["Mehmet Yildiz",  "2008-01-30", "Bautzner Straße",      "96", "01099", "Drums"],
  ["Clara Neumann",  "2012-05-09", "Elbweg",               "3a", "01139", "Piano"],
  ["Paul Schäfer",   "2009-09-17", "Gartenstraße",         "28", "01219", "Guitar"],
  ["Ida Lindqvist",  "2011-02-05", "Schillerplatz",        "5",  "01309", "Violin"],
  ["Luca Moretti",   "2010-06-21", "Hafenstraße",          "16", "01097", "Piano"],
  ["Hannah Krüger",  "2012-12-01", "Rosenweg",             "9",  "01326", "Drums"],
] as const;

const PENDING = 3;

const enrolment = [
  ...askName,
  askFor("BirthDate"),
  askQuestion("Instrument", {
    "@type": "SelectionFormFieldSettings",
    options: ["Piano", "Violin", "Guitar", "Drums"],
  }),
  askFor("StreetAddress"),
  askConsent(
    "Privacy notice",
    "I agree that the music school stores these details for as long as I am enrolled.",
  ),
  askConsent(
    "Concert photos",
    "Photos of me at school concerts may appear in the yearbook.",
    false,
  ),
];

function enrol(
  [name, born, street, houseNo, zipCode, instrument]: (typeof pupils)[number],
  allowsPhotos: boolean,
) {
  const [year, month, day] = born.split("-").map(Number);
  return [
    ...giveName(name),
    give("BirthDate", { year, month, day }),
    { accept: true, response: instrument },
    give("StreetAddress", {
      recipient: name,
      street,
      houseNo,
      zipCode,
      city: "Dresden",
      country: "DE",
    }),
    { accept: true },
    { accept: allowsPhotos },
  ];
}

/** Fills an installation with a made-up music school. Returns the path of one page of each kind. */
export async function seedSchool(
  pairline: PairlineProcess,
  api: Api,
): Promise<Record<string, string>> {
  const rest = restClient(pairline);
  const schoolName = await api.attributes.create.mutate({
    content: { value: { "@type": "DisplayName", value: "Elbtal Music School" } },
  });
  await api.attributes.create.mutate({
    content: { value: { "@type": "EMailAddress", value: "office@music-school.example" } },
  });

  const partner = await startPartner(pairline, api, "City Youth Office");
  let request: string, message: string;
  try {
    request = await partner.ask({
      title: "Details for the funding application",
      description: "We need these to renew your grant.",
      items: [
        askFor("DisplayName"),
        askFor("EMailAddress"),
        askQuestion("Pupils this year", { "@type": "IntegerFormFieldSettings" }),
        askConsent("Publication", "The school may be named in the city's annual report.", false),
      ],
    });
    message = await partner.mail(
      "Your grant for next year",
      "Dear colleagues,\n\nthe notice is attached. Please answer our request by the end of the month.\n\nKind regards\nCity Youth Office",
      new File(["Granted."], "Grant notice.txt"),
    );
    await partner.answerUnasked();
  } finally {
    await partner.stop();
  }

  await publishForm(api, "Newsletter", [
    askFor("EMailAddress"),
    askConsent("Newsletter", "Send me the monthly newsletter."),
  ]);
  const { formId, templateId, link } = await publishForm(
    api,
    "Enrolment for the spring term",
    enrolment,
    "Tell us who you are and what you would like to learn.",
  );
  const contacts = [];
  for (const [index, pupil] of pupils.entries()) {
    const step = index < pupils.length - PENDING ? join : apply;
    contacts.push(await step(api, pupil[0], link, enrol(pupil, index % 3 !== 1)));
  }

  const { id, peer } = contacts[0] ?? { id: "", peer: "" };
  const share = {
    "@type": "ShareAttributeRequestItem",
    mustBeAccepted: true,
    attributeId: schoolName.id,
    attribute: schoolName.content,
  };
  const welcome = await rest<{ id: string; content: object }>("POST", "/Requests/Outgoing", {
    peer,
    content: { title: "Welcome to the school", items: [share, askFor("EMailAddress")] },
  });
  await rest("POST", "/Messages", { recipients: [peer], content: welcome.content });
  await answer(api, peer, welcome.id, [
    { accept: true },
    give("EMailAddress", "amira@example.org"),
  ]);
  await api.inbox.send.mutate({
    peer,
    subject: "Your first lesson",
    body: "It is on Tuesday at four, in room 12.",
  });
  const { operatorAddress } = await api.wallet.people.query();
  await api.wallet.sendMail.mutate({
    person: peer,
    to: operatorAddress,
    subject: "Re: Your first lesson",
    body: "Thank you! Should I bring my own sheet music?",
  });
  await expect.poll(async () => (await api.home.waiting.query()).mail, patiently).toBe(2);

  const webhook = await api.webhooks.create.mutate({
    name: "School records",
    url: `${pairline.url}/health`,
    triggers: ["transport.relationshipChanged"],
  });

  const rule = await api.automation.saveRule.mutate({
    name: "Take what partners share",
    enabled: false,
    requestConfig: { "content.item.@type": "ShareAttributeRequestItem" },
    responseConfig: { accept: true },
  });

  const list = new FormData();
  list.set(
    "file",
    new File(["First name,Last name\nNora,Brandt\nEmil,Vogt\n"], "Waiting list.csv"),
  );
  list.set("options", JSON.stringify({ formId, suggest: true }));
  const invitations = await rest("POST", "/InvitationLists", list);

  return {
    rule: `/automation/${rule.id}`,
    "invitation-list": `/invitations/${invitations.id}`,
    contact: `/contacts/${id}`,
    "contact-pending": `/contacts/${contacts.at(-1)?.id}`,
    "request-incoming": `/requests/${request}`,
    "request-answered": `/requests/${welcome.id}`,
    message: `/messages/${message}`,
    attribute: `/attributes/${schoolName.id}`,
    form: `/forms/${formId}`,
    template: `/templates/${templateId}`,
    responses: `/responses?form=${formId}`,
    webhook: `/webhooks/${webhook.id}`,
  };
}
