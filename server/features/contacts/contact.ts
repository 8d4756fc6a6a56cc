import type { Locale } from "@/protocol/content/locale";
import type { ReadContext } from "@/server/core/context";
import { getRelationshipRow, presentRelationship } from "@/server/core/relationships/get";
import { objectionTo } from "@/server/core/relationships/transitions";
import { presentRequest } from "@/server/core/requests/get";
import { queuedDecisions } from "@/server/core/relationships/queue-change";
import { consentHistories } from "@/server/features/consents/history";
import { namedAttributes, withAnswers } from "@/server/features/responses/answers";
import { contactChanges } from "./change-contacts";
import { sharedDetails } from "./details";
import { findContact } from "./edit-record";
import type { Match } from "./filter";
import { hintsOf } from "./people";
import { reconnectionExpiry } from "./reconnect";
import { recordsOf } from "./records";

/** All that a contact's page shows, but for the timeline. */
export async function getContact(scope: ReadContext, id: string, locale: Locale = "en") {
  const row = await getRelationshipRow(scope, id);
  const { peer, templateId } = row;
  const identityId = scope.identity.id;

  const contact = await findContact(scope, id);

  const [details, consentsOf, template, firstRow] = await Promise.all([
    sharedDetails(scope, peer),
    consentHistories(scope, [contact]),
    scope.db.template.findFirst({
      where: { identityId, id: templateId },
      select: { id: true, title: true, isOwn: true },
    }),
    scope.db.request.findFirst({ where: { identityId, peer, responseSourceReference: id } }),
  ]);
  const first = firstRow && presentRequest(firstRow);
  const [answered] = await withAnswers(scope, firstRow ? [firstRow] : [], locale);
  const hasDetails = details.theirs.length > 0;

  return {
    relationship: presentRelationship(row),
    name: row.peerName,
    createdAt: row.createdAt.toISOString(),
    /** What its status allows us to do now. */
    changes: contactChanges.filter((change) => !objectionTo(change, row)),
    template,
    /** The Request whose Response began the Relationship. */
    onboarding: first && {
      request: first,
      attributes: await namedAttributes(scope, [first.response?.content]),
    },
    /** The first answers that are neither among the details nor among the consents. */
    firstAnswers: (answered?.answers ?? [])
      .filter(({ item }) => !("consent" in item || "attributeId" in item))
      .filter(
        ({ item, accepted }) =>
          !(hasDetails && accepted && ("query" in item || "attribute" in item)),
      )
      .map(({ key, label, text, accepted }) => ({ key, label, text, accepted })),
    consents: consentsOf(contact),
    ...details,
    ...(await officeRecord(scope, contact)),
  };
}

/** What the office has added to what the person shared. */
async function officeRecord(scope: ReadContext, contact: Match) {
  const { db } = scope;
  const { seq } = contact;
  const [recordOf, hints, notes, stored, [queued], reconnectionExpiresAt] = await Promise.all([
    recordsOf(scope, [contact]),
    hintsOf(scope, [contact]),
    db.contactNote.findMany({ where: { contactSeq: seq }, orderBy: { seq: "desc" } }),
    db.contact.findUnique({ where: { seq }, select: { replacedBySeq: true } }),
    queuedDecisions(scope, [contact.id]),
    reconnectionExpiry(scope, seq),
  ]);
  const { reference, fields, groups } = recordOf(contact);
  const successor = stored?.replacedBySeq
    ? await db.contact.findUnique({ where: { seq: stored.replacedBySeq } })
    : null;

  return {
    hint: hints.get(seq),
    reference,
    fields,
    groups,
    notes: notes.map(({ id, text, author, createdAt }) => ({
      id,
      text,
      author,
      createdAt: createdAt.toISOString(),
    })),
    /** A decision that waits for the Backbone. */
    queued: queued?.decision,
    reconnectionExpiresAt,
    /** The Relationship that has taken this record over. */
    replacedBy: successor?.relationshipId ?? null,
  };
}
