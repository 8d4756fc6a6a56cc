import { isDeepStrictEqual } from "node:util";
import { formatValue } from "@/protocol/content/format-value";
import type { Locale } from "@/protocol/content/locale";
import { withAnswers, type Answer } from "@/server/features/responses/answers";
import type { ReadContext } from "@/server/core/context";
import type { Invitation } from "./objects";

type Answered = Partial<
  Pick<
    Invitation,
    "relationshipId" | "peer" | "answeredAt" | "isKnownContact" | "answers" | "furtherAnswers"
  >
>;

interface Claim {
  templateId: string;
  peer: string;
  relationshipId?: string;
  isRejected: boolean;
  at: number;
}

/**
 * Who answered each of these templates, and what. The first person who was not rejected holds the
 * row, as in `status.ts`, and of their answers the newest counts.
 */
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
  const byMessage = requests.filter(({ responseSourceType }) => responseSourceType === "Message");
  // A known contact answers within the Relationship that they have, which names another template.
  const [known = [], applications = []] = await Promise.all(
    [{ peer: { in: byMessage.map(({ peer }) => peer) } }, { templateId: { in: templateIds } }].map(
      (where) =>
        scope.db.relationship.findMany({
          where: { identityId, ...where },
          select: { id: true, peer: true, templateId: true, status: true, createdAt: true },
          orderBy: { createdAt: "asc" },
        }),
    ),
  );
  const claims: Claim[] = [
    ...applications.map(({ id, templateId, peer, status, createdAt }) => ({
      templateId,
      peer,
      relationshipId: id,
      isRejected: status === "Rejected" || status === "Revoked",
      at: Number(createdAt),
    })),
    ...byMessage.map(({ sourceReference, peer, responseResult, responseCreatedAt }) => ({
      templateId: sourceReference ?? "",
      peer,
      relationshipId: known.findLast((one) => one.peer === peer)?.id,
      isRejected: responseResult !== "Accepted",
      at: Number(responseCreatedAt),
    })),
  ].sort((a, b) => Number(a.isRejected) - Number(b.isRejected) || a.at - b.at);

  for (const { templateId, peer, relationshipId, isRejected } of claims) {
    const holder = found.get(templateId);
    if (!holder) found.set(templateId, { relationshipId, peer });
    else if (
      !isRejected &&
      ![holder, ...(holder.furtherAnswers ?? [])].some((one) => one.peer === peer)
    )
      (holder.furtherAnswers ??= []).push({ relationshipId, peer });
  }

  const ofHolders = requests.filter(
    ({ sourceReference, peer }) => found.get(sourceReference ?? "")?.peer === peer,
  );
  for (const request of await withAnswers(scope, ofHolders, locale)) {
    const templateId = request.sourceReference ?? "";
    found.set(templateId, {
      ...found.get(templateId),
      answeredAt: request.responseCreatedAt?.toISOString(),
      isKnownContact: request.responseSourceType === "Message",
      answers: request.answers.map((answer) => presentAnswer(answer, locale)),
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
