import { matchingAttributes } from "../attributes/query";
import type { ReadContext } from "../context";
import type { Case, IncomingRequest } from "./rule";

/** With `asOf`, Relationships that began later do not count, so that a dry run sees what the rule would have seen. */
export function caseOf(scope: ReadContext, request: IncomingRequest, asOf?: Date): Case {
  const { db, identity, now } = scope;
  const where = { identityId: identity.id, peer: request.peer, createdAt: { lte: asOf } };
  let hasRelationship: Promise<boolean> | undefined;

  return {
    request,
    now: now(),
    hasRelationship: () =>
      (hasRelationship ??= db.relationship.count({ where }).then((count) => count > 0)),
    async ownAttributeId(query) {
      // Choosing among several, such as two addresses, is for a person.
      const [only, ...others] = await matchingAttributes(scope, query, request.peer);
      return others.length === 0 ? only?.id : undefined;
    },
  };
}
