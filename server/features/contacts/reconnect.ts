import { randomInt } from "node:crypto";
import { z } from "zod";
import type { Attribute } from "@/protocol/content/attributes";
import { PairlineError } from "@/protocol/content/errors";
import { localized, type Locale } from "@/protocol/content/locale";
import { idSchema } from "@/protocol/content/primitives";
import type { RequestItem } from "@/protocol/content/request-items";
import { transact, withId, type Context, type ReadContext } from "@/server/core/context";
import { getRelationshipRow } from "@/server/core/relationships/get";
import { publishTemplate, storeTemplate } from "@/server/core/templates/create";
import { deleteTemplate } from "@/server/core/templates/delete";
import { fromJson } from "@/server/db/columns";
import { withSender } from "@/server/features/organisation/with-sender";
import { localeSchema } from "@/server/queries/paging";
import { currentAndEarlier } from "./details";
import { findContact } from "./edit-record";
import { ensureContacts } from "./register";

const VALID_DAYS = 14;

export const reconnectSchema = z.strictObject({ id: idSchema("REL"), locale: localeSchema });

const words = {
  title: localized("Reconnect", "Wieder verbinden"),
  description: localized(
    "This connects your new device with the record that we have of you. Please check your details.",
    "Damit verbinden Sie Ihr neues Gerät mit den Daten, die wir von Ihnen haben. Bitte prüfen Sie Ihre Angaben.",
  ),
  confirm: localized("This is me", "Das bin ich"),
};

/**
 * Makes a personal code for someone who has lost both their device and their recovery code. It
 * offers them their details back, and withdraws the code that was issued before.
 */
export async function issueReconnectionCode(
  ctx: Context,
  { id, locale }: z.output<typeof reconnectSchema>,
) {
  const contact = await findContact(ctx, id);
  await assertReconnectable(ctx, id, contact.seq);
  await withdrawReconnectionCode(ctx, id);

  const pin = String(randomInt(1_000_000)).padStart(6, "0");
  const expiresAt = new Date(ctx.now().getTime() + VALID_DAYS * 86_400_000).toISOString();
  const row = await publishTemplate(ctx, {
    content: await withSender(ctx, await contentFor(ctx, contact.peer, locale)),
    expiresAt,
    maxNumberOfAllocations: 1,
    passwordProtection: { password: pin, passwordIsPin: true },
    autoAccept: true,
    isPersonal: true,
  });

  return transact(ctx, async (step) => {
    await ensureContacts(step, [await findContact(step, id)]);
    const { reference } = await storeTemplate(step, row);
    await step.db.reconnection.deleteMany({ where: { contactSeq: contact.seq } });
    await step.db.insert("Reconnection", [{ contactSeq: contact.seq, templateId: row.id }]);
    return { templateId: row.id, link: reference.url, pin, expiresAt };
  });
}

export async function withdrawReconnectionCode(ctx: Context, id: string): Promise<void> {
  const { seq: contactSeq } = await findContact(ctx, id);
  const issued = await ctx.db.reconnection.findUnique({ where: { contactSeq } });
  if (!issued) return;
  if (await ctx.db.template.count({ where: withId(ctx, issued.templateId) }))
    await deleteTemplate(ctx, issued.templateId);
  await transact(ctx, ({ db }) => db.reconnection.deleteMany({ where: issued }));
}

/** Until when a contact's code can be used, if they have one. */
export async function reconnectionExpiry(scope: ReadContext, contactSeq: number) {
  const issued = await scope.db.reconnection.findUnique({ where: { contactSeq } });
  const template =
    issued &&
    (await scope.db.template.findFirst({
      where: withId(scope, issued.templateId),
      select: { expiresAt: true },
    }));
  return template?.expiresAt && template.expiresAt > scope.now()
    ? template.expiresAt.toISOString()
    : null;
}

async function assertReconnectable(scope: ReadContext, id: string, seq: number): Promise<void> {
  const { status } = await getRelationshipRow(scope, id);
  const record = await scope.db.contact.findUnique({ where: { seq } });
  if (["Active", "Terminated"].includes(status) && !record?.replacedBySeq) return;
  throw new PairlineError(
    "error.pairline.contacts.notReconnectable",
    localized(
      "Only an active or ended contact can be reconnected, and only once.",
      "Nur ein aktiver oder beendeter Kontakt lässt sich neu verbinden, und das nur einmal.",
    ),
  );
}

async function contentFor({ db, identity }: ReadContext, peer: string, locale: Locale) {
  const rows = await db.attribute.findMany({ where: { identityId: identity.id, peer } });
  const details = currentAndEarlier(rows)
    .map(({ current }) => current)
    .filter(({ deletionStatus, initialAttributePeer }) => !deletionStatus && !initialAttributePeer)
    // A File belongs to the lost wallet, and a consent stands as it was given.
    .filter(({ valueType }) => !/FileReference$|^Consent$/.test(valueType))
    .map(({ content }) => giveBack(fromJson<Attribute>(content), identity.address));
  const confirmation: RequestItem = {
    "@type": "AuthenticationRequestItem",
    mustBeAccepted: true,
    title: words.confirm[locale],
  };
  const title = words.title[locale];
  return {
    "@type": "RelationshipTemplateContent" as const,
    title,
    onNewRelationship: {
      "@type": "Request" as const,
      title,
      description: words.description[locale],
      items: [confirmation, ...details],
    },
  };
}

function giveBack(held: Attribute, ownAddress: string): RequestItem {
  const attribute = { ...held, owner: held.owner === ownAddress ? ownAddress : "" };
  if (attribute["@type"] === "RelationshipAttribute")
    return { "@type": "CreateAttributeRequestItem", mustBeAccepted: true, attribute };
  return {
    "@type": "ProposeAttributeRequestItem",
    mustBeAccepted: true,
    attribute,
    query: { "@type": "IdentityAttributeQuery", valueType: attribute.value["@type"] },
  };
}
