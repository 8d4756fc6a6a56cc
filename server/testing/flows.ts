import { decisionSchema, type DecisionInput } from "@/protocol/content/decisions";
import { parse } from "@/protocol/content/parse";
import { requestSchema, type RequestInput } from "@/protocol/content/requests";
import type { Context } from "@/server/core/context";
import { changeRelationship } from "@/server/core/relationships/change";
import { findLiveRelationship } from "@/server/core/relationships/get";
import { decideRequest } from "@/server/core/requests/decide";
import { getRequest, presentRequest } from "@/server/core/requests/get";
import { sendRequest } from "@/server/core/requests/send";
import { sync } from "@/server/core/sync/sync";
import { createTemplate, createTemplateSchema } from "@/server/core/templates/create";
import { loadTemplate } from "@/server/core/templates/load";
import { readEvents } from "@/server/events/log";
import { DAY } from "./world";

// The usual steps between two Identities, for tests that are about something else.

type Items = RequestInput["items"];
type Answers = DecisionInput["items"];

export const authentication = {
  "@type": "AuthenticationRequestItem",
  mustBeAccepted: true,
  title: "Is it you?",
} as const;

export function askFor(valueType: string, mustBeAccepted = true) {
  return {
    "@type": "ReadAttributeRequestItem",
    mustBeAccepted,
    query: { "@type": "IdentityAttributeQuery", valueType },
  };
}

export function answerWith(valueType: string, value: string) {
  const newAttribute = {
    "@type": "IdentityAttribute",
    owner: "",
    value: { "@type": valueType, value },
  };
  return { accept: true, newAttribute };
}

/** A template with this Request for new Relationships, valid for a day. `more` overrides any input. */
export function publish(ctx: Context, items: Items = [authentication], more: object = {}) {
  const content = { "@type": "RelationshipTemplateContent", onNewRelationship: { items } };
  const expiresAt = new Date(ctx.now().getTime() + DAY).toISOString();
  return createTemplate(ctx, parse(createTemplateSchema, { content, expiresAt, ...more }));
}

/** Loads a template, and gives the newest incoming Request that it has caused, if any. */
export async function scan(
  ctx: Context,
  { reference }: { reference: { url: string } },
  password?: string,
) {
  const { id } = await loadTemplate(ctx, { reference: reference.url, password });
  const where = { identityId: ctx.identity.id, sourceReference: id };
  const row = await ctx.db.request.findFirst({ where, orderBy: { seq: "desc" } });
  return row ? presentRequest(row) : undefined;
}

export function accept(ctx: Context, id: string, items: Answers = [{ accept: true }]) {
  return decideRequest(ctx, id, "accept", parse(decisionSchema, { items }));
}

export function reject(ctx: Context, id: string, items: Answers = [{ accept: false }]) {
  return decideRequest(ctx, id, "reject", parse(decisionSchema, { items }));
}

/** A Pending Relationship that both sides know. Gives its id. */
export async function applyTo(
  templator: Context,
  person: Context,
  items?: Items,
  answers?: Answers,
): Promise<string> {
  const request = await scan(person, await publish(templator, items));
  await accept(person, request?.id ?? "", answers);
  await sync(templator);
  const relationship = await findLiveRelationship(templator, person.identity.address);
  if (!relationship) throw new Error("The Relationship did not reach the templator.");
  return relationship.id;
}

/** An Active Relationship that both sides know. Gives its id. */
export async function connect(
  templator: Context,
  person: Context,
  items?: Items,
  answers?: Answers,
): Promise<string> {
  const id = await applyTo(templator, person, items, answers);
  await changeRelationship(templator, id, "accept");
  await sync(person);
  return id;
}

/** Sends a Request by Message and lets its recipient fetch it. Gives its id. */
export async function ask(
  sender: Context,
  recipient: Context,
  items: Items = [authentication],
  more: object = {},
) {
  const content = parse(requestSchema, { items, ...more });
  const { id } = await sendRequest(sender, { content, peer: recipient.identity.address });
  await sync(recipient);
  return id;
}

/** A Request by Message, accepted with these answers. Gives it as its sender has it afterwards. */
export async function roundTrip(
  sender: Context,
  recipient: Context,
  items?: Items,
  answers?: Answers,
) {
  const id = await ask(sender, recipient, items);
  await accept(recipient, id, answers);
  await sync(sender);
  return getRequest(sender, "outgoing", id);
}

/** The logged events, or those about one object, with names shortened to their last part. */
export async function eventNames(ctx: Context, subject?: string): Promise<string[]> {
  const events = await readEvents(ctx, { limit: 100_000 });
  return events
    .filter((event) => !subject || event.subject === subject)
    .map(({ name }) => name.replace(/^\w+\./, ""));
}
