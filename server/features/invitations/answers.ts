import { isDeepStrictEqual } from "node:util";
import { formatValue } from "@/protocol/content/format-value";
import type { Locale } from "@/protocol/content/locale";
import { withAnswers, type Answer } from "@/server/features/responses/answers";
import type { ReadContext } from "@/server/core/context";
import type { Invitation } from "./objects";

type Answered = Partial<
  Pick<Invitation, "relationshipId" | "peer" | "answeredAt" | "isKnownContact" | "answers">
>;

/** Who answered each of these templates, and what. Where there are several answers, the newest counts. */
export async function findAnswers(
  scope: ReadContext,
  templateIds: string[],
  locale: Locale,
): Promise<Map<string, Answered>> {
  const found = new Map<string, Answered>();
  if (templateIds.length === 0) return found;
  const identityId = scope.identity.id;

  const requests = await scope.db.request.findMany({
    where: { identityId, sourceReference: { in: templateIds } },
    orderBy: { createdAt: "asc" },
  });
  // A known contact answers within the Relationship that they have, which names another template.
  const relationships = await Promise.all(
    [{ peer: { in: requests.map(({ peer }) => peer) } }, { templateId: { in: templateIds } }].map(
      (where) =>
        scope.db.relationship.findMany({
          where: { identityId, ...where },
          select: { id: true, peer: true, templateId: true },
          orderBy: { createdAt: "asc" },
        }),
    ),
  );
  const relationshipIds = new Map(relationships.flat().map(({ id, peer }) => [peer, id]));

  for (const { id, peer, templateId } of relationships.flat())
    found.set(templateId, { relationshipId: id, peer });
  for (const {
    sourceReference,
    peer,
    responseCreatedAt,
    responseSourceType,
    answers,
  } of await withAnswers(scope, requests, locale)) {
    found.set(sourceReference ?? "", {
      relationshipId: relationshipIds.get(peer),
      peer,
      answeredAt: responseCreatedAt?.toISOString(),
      isKnownContact: responseSourceType === "Message",
      answers: answers.map((answer) => presentAnswer(answer, locale)),
    });
  }
  return found;
}

function presentAnswer({ label, item, accepted, value, text }: Answer, locale: Locale) {
  const proposed =
    item["@type"] === "ProposeAttributeRequestItem" ? item.attribute.value : undefined;
  const isCorrected = proposed && value !== undefined && !isDeepStrictEqual(proposed, value);
  return {
    label,
    accepted,
    value,
    text,
    correctedFrom: isCorrected ? formatValue(proposed, locale) : undefined,
  };
}
