import { PairlineError } from "@/protocol/content/errors";
import { fromJson, setHas } from "@/server/db/columns";
import { presentEvent } from "@/server/events/log";
import { presentAttribute, presentForwarding } from "@/server/core/attributes/present";
import type { ReadContext } from "@/server/core/context";
import { presentFile } from "@/server/core/files/get";
import { presentMessage } from "@/server/core/messages/get";
import type { Message } from "@/server/core/object-schemas";
import { presentRelationship } from "@/server/core/relationships/get";
import { presentRequest } from "@/server/core/requests/get";
import { presentSetAside } from "@/server/core/set-aside";
import { presentTemplate } from "@/server/core/templates/get";
import { presentToken } from "@/server/core/tokens/get";

const orderBy = { seq: "asc" } as const;

/** Everything that we hold about a person, in a form that can be handed to them. */
export async function exportPersonalData(scope: ReadContext, peer: string) {
  const { db, identity } = scope;
  const identityId = identity.id;
  const theirs = { where: { identityId, peer }, orderBy };
  const byOrFor = [{ createdBy: peer }, { forIdentity: peer }];

  const relationships = await db.relationship.findMany(theirs);
  const requests = await db.request.findMany(theirs);
  const usedAlone = {
    id: { in: relationships.map((row) => row.templateId) },
    maxNumberOfAllocations: 1,
  };
  const templates = await db.template.findMany({
    where: { identityId, OR: [...byOrFor, usedAlone] },
    orderBy,
  });
  const forwardings = await db.forwarding.findMany({ ...theirs, include: { attribute: true } });
  const messages = await db.message.findMany({
    where: {
      OR: [
        { identityId, peer },
        { identityId, furtherRecipients: { not: null, ...setHas(peer) } },
      ],
    },
    orderBy,
  });
  const files = await db.file.findMany({ where: { identityId, owner: peer }, orderBy });
  const tokens = await db.token.findMany({ where: { identityId, OR: byOrFor }, orderBy });
  const metadata = await db.identityMetadata.findMany({ where: { identityId, reference: peer } });
  const invitations = await db.invitation.findMany({
    where: { templateSeq: { in: templates.map(({ seq }) => seq) } },
  });

  const held = {
    relationships: relationships.map(presentRelationship),
    attributes: (await db.attribute.findMany(theirs)).map(presentAttribute),
    sharedWithThem: forwardings.map((row) => ({
      ...presentForwarding(row),
      attributeId: row.attributeId,
      content: presentAttribute(row.attribute).content,
    })),
    requests: requests.map(presentRequest),
    messages: messages.map((row) => onlyTo(peer, presentMessage(row))),
    files: files.map((row) => withoutSecrets(presentFile(scope, row))),
    templates: templates.map((row) => withoutSecrets(presentTemplate(scope, row))),
    tokens: tokens.map((row) => withoutSecrets(presentToken(scope, row))),
    invitationRows: invitations.map(({ cells }) => fromJson<unknown>(cells)),
    identityMetadata: metadata.map(({ key, value }) => ({
      key: key || undefined,
      value: fromJson<unknown>(value),
    })),
    setAside: (await db.setAside.findMany(theirs)).map(presentSetAside),
    // An event's data repeats the objects above, and its actor is another person.
    events: (await db.event.findMany(theirs))
      .map(presentEvent)
      .map(({ name, subject, createdAt }) => ({ name, subject, createdAt })),
  };
  if (Object.values(held).every((list) => list.length === 0)) {
    throw new PairlineError("error.runtime.recordNotFound", `Nothing is held about ${peer}.`);
  }
  return {
    address: peer,
    heldBy: identity.address,
    exportedAt: scope.now().toISOString(),
    ...held,
  };
}

/** A reference holds the object's key, and an export travels by less safe ways than a Message. */
function withoutSecrets<T extends { reference: unknown }>(object: T) {
  return {
    ...object,
    reference: undefined,
    passwordProtection: undefined,
    ownershipToken: undefined,
  };
}

/** The other recipients' Relationships and receipts are not this person's data. */
function onlyTo(peer: string, message: Message): Message {
  if (!message.isOwn) return message;
  return { ...message, recipients: message.recipients.filter(({ address }) => address === peer) };
}
