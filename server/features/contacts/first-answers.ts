import { flattenItems } from "@/protocol/content/item-tree";
import type { Response, ResponseItem } from "@/protocol/content/responses";
import type { ReadContext } from "@/server/core/context";
import { fromJson } from "@/server/db/columns";
import { groupsBySize } from "@/server/features/stored-sizes";

/** Of a long answer, only the start is searched. */
const MAX_TEXT_LENGTH = 1000;

/**
 * Returns a function that gives what a person typed or chose in the form that began a Relationship.
 * Unlike their details, such answers are no Attributes.
 */
export async function firstAnswerTexts(scope: ReadContext, rows: readonly { peer: string }[]) {
  const candidates = await scope.db.request.findMany({
    where: {
      identityId: scope.identity.id,
      peer: { in: rows.map(({ peer }) => peer) },
      responseSourceType: "Relationship",
      OR: ["FormField", "FreeText"].map((type) => ({ response: { contains: `"${type}Accept` } })),
    },
    select: { seq: true, isOwn: true },
  });
  const theirs = candidates.flatMap(({ seq, isOwn }) => (isOwn ? seq : []));

  const texts = new Map<string | null, string[]>();
  for (const seqs of await groupsBySize(scope, "Request", theirs)) {
    const requests = await scope.db.request.findMany({
      where: { seq: { in: seqs } },
      select: { response: true, responseSourceReference: true },
    });
    for (const { response, responseSourceReference } of requests) {
      const items = response ? flattenItems(fromJson<Response>(response)) : [];
      texts.set(
        responseSourceReference,
        items.flatMap(({ item }) => textsIn(item)),
      );
    }
  }
  return (relationshipId: string) => texts.get(relationshipId) ?? [];
}

function textsIn(item: ResponseItem): string[] {
  const answer = "freeText" in item ? item.freeText : "response" in item ? item.response : [];
  return [answer]
    .flat()
    .flatMap((part) => (typeof part === "boolean" ? [] : String(part).slice(0, MAX_TEXT_LENGTH)));
}
