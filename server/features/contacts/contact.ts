import type { ReadContext } from "@/server/core/context";
import { getRelationshipRow, presentRelationship } from "@/server/core/relationships/get";
import { objectionTo } from "@/server/core/relationships/transitions";
import { presentRequest } from "@/server/core/requests/get";
import { namedAttributes } from "@/server/features/responses/answers";
import { contactChanges } from "./change-contacts";
import { consentsOf } from "./consents";
import { sharedDetails } from "./details";

/** All that a contact's page shows, but for the timeline. */
export async function getContact(scope: ReadContext, id: string) {
  const row = await getRelationshipRow(scope, id);
  const { peer, templateId } = row;
  const identityId = scope.identity.id;

  const [details, consents, template, firstRow] = await Promise.all([
    sharedDetails(scope, peer),
    consentsOf(scope, peer),
    scope.db.template.findFirst({
      where: { identityId, id: templateId },
      select: { id: true, title: true, isOwn: true },
    }),
    scope.db.request.findFirst({ where: { identityId, peer, responseSourceReference: id } }),
  ]);
  const first = firstRow && presentRequest(firstRow);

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
    consents,
    ...details,
  };
}
