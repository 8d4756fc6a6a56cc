import { expect } from "@playwright/test";
import { startPairline, type PairlineProcess } from "../support/pairline-process";
import { restClient, type Api } from "./client";

// Practice people and a partner organisation, who act through the product's own doors.

export const patiently = { timeout: 30_000, intervals: [50, 100, 250] };
export const inAYear = () => new Date(Date.now() + 365 * 86_400_000).toISOString();

export const askFor = (valueType: string, mustBeAccepted = true) => ({
  "@type": "ReadAttributeRequestItem",
  mustBeAccepted,
  query: { "@type": "IdentityAttributeQuery", valueType },
});

export const askConsent = (title: string, consent: string, mustBeAccepted = true) => ({
  "@type": "ConsentRequestItem",
  mustBeAccepted,
  title,
  consent,
});

export const askQuestion = (
  title: string,
  settings: object = { "@type": "StringFormFieldSettings" },
) => ({ "@type": "FormFieldRequestItem", mustBeAccepted: true, title, settings });

export const give = (type: string, value: string | object) => ({
  accept: true,
  newAttribute: {
    "@type": "IdentityAttribute",
    owner: "",
    value: { "@type": type, ...(typeof value === "string" ? { value } : value) },
  },
});

export const askName = [askFor("GivenName"), askFor("Surname")];

export function giveName(name: string) {
  const [given = "", ...surname] = name.split(" ");
  return [give("GivenName", given), give("Surname", surname.join(" "))];
}

export async function publishForm(api: Api, title: string, items: object[], description?: string) {
  const onNewRelationship = { "@type": "Request", title, description, items };
  const form = await api.forms.create.mutate({ name: title, content: { onNewRelationship } });
  const { id } = await api.forms.publish.mutate({ id: form.id, expiresAt: inAYear() });
  const { link } = await api.templates.get.query({ id });
  return { formId: form.id, templateId: id, link: link ?? "" };
}

/** The Relationship with a peer, as soon as it has reached us. */
export async function contactOf(api: Api, peer: string) {
  const find = async () => (await api.contacts.list.query({ search: peer })).items[0];
  await expect.poll(find, patiently).toBeDefined();
  return { peer, id: (await find())?.id ?? "" };
}

/** Lets a practice person accept a Request, as soon as it has reached them. */
export async function answer(api: Api, person: string, id: string, items: object[]) {
  await api.wallet.sync.mutate({ person });
  await api.wallet.decide.mutate({ person, id, verdict: "accept", items: items as never });
}

/** A new practice person answers a QR code, and is then pending. */
export async function apply(
  api: Api,
  name: string,
  link: string,
  items: object[] = giveName(name),
) {
  const { address: person } = await api.wallet.addPerson.mutate({ name });
  const { requestId } = await api.wallet.open.mutate({ person, reference: link });
  // A published form ends with the organisation's name, which is accepted too.
  const { name: sender } = await api.organisation.get.query();
  await answer(api, person, requestId ?? "", sender ? [...items, { accept: true }] : items);
  return contactOf(api, person);
}

export async function join(api: Api, name: string, link: string, items?: object[]) {
  const contact = await apply(api, name, link, items);
  await api.contacts.change.mutate({ id: contact.id, change: "accept" });
  await api.wallet.sync.mutate({ person: contact.peer });
  return contact;
}

export type Partner = Awaited<ReturnType<typeof startPartner>>;

/** A second Pairline that is our active contact. Unlike a practice person, it can send anything. */
export async function startPartner(ours: PairlineProcess, api: Api, name: string) {
  const { link } = await publishForm(api, "Partner organisations", [askFor("DisplayName")]);
  const { address } = await restClient(ours)<{ address: string }>("GET", "/Account/IdentityInfo");
  const process = await startPairline({ backboneUrl: ours.backboneUrl });
  const rest = restClient(process);

  async function connect() {
    await rest("POST", "/RelationshipTemplates/Peer", { reference: link });
    const [request] = await rest<{ id: string }[]>("GET", "/Requests/Incoming");
    await rest("PUT", `/Requests/Incoming/${request?.id}/Accept`, {
      items: [give("DisplayName", name)],
    });
    const contact = await contactOf(
      api,
      (await rest<{ address: string }>("GET", "/Account/IdentityInfo")).address,
    );
    await api.contacts.change.mutate({ id: contact.id, change: "accept" });
    await rest("POST", "/Account/Sync");
    return contact;
  }
  const contact = await connect().catch(async (error: unknown) => {
    await process.stop();
    throw error;
  });

  const send = (content: object, attachments?: string[]) =>
    rest("POST", "/Messages", { recipients: [address], content, attachments });

  return {
    ...contact,
    rest,
    stop: process.stop,

    async ask(content: object) {
      const request = await rest<{ id: string; content: object }>("POST", "/Requests/Outgoing", {
        peer: address,
        content,
      });
      await send(request.content);
      return request.id;
    },

    async mail(subject: string, body: string, file?: File) {
      const form = new FormData();
      if (file) form.set("file", file);
      const attachments = file && [(await rest("POST", "/Files/Own", form)).id];
      return (await send({ "@type": "Mail", to: [address], subject, body }, attachments)).id;
    },

    /** A Response to a Request that we never made, which we have to set aside. */
    answerUnasked() {
      const requestId = "REQnobodyAskedForIt0";
      const response = {
        requestId,
        result: "Accepted",
        items: [{ "@type": "AcceptResponseItem", result: "Accepted" }],
      };
      return send({
        "@type": "ResponseWrapper",
        requestId,
        requestSourceType: "Message",
        requestSourceReference: "MSGnobodyAskedForIt0",
        response,
      });
    },
  };
}
