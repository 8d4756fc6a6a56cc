import type { ReadContext } from "@/server/core/context";
import { withAnswers, type Answer } from "@/server/features/responses/answers";

/** Every consent that this peer was asked for and answered, newest first, in its exact words. */
export async function consentsOf(scope: ReadContext, peer: string) {
  const requests = await scope.db.request.findMany({
    where: {
      identityId: scope.identity.id,
      peer,
      response: { not: null },
      content: { contains: '"Consent' },
    },
    select: { id: true, isOwn: true, content: true, response: true, responseCreatedAt: true },
  });

  return (
    await withAnswers(
      scope,
      requests.filter(({ isOwn }) => isOwn),
      "en",
    )
  )
    .flatMap(({ id, responseCreatedAt, answers }) =>
      answers.flatMap((answer) => {
        const wording = wordingOf(answer);
        if (!wording || !responseCreatedAt) return [];
        const { consent, link, linkDisplayText } = wording;
        return {
          requestId: id,
          key: answer.key,
          consent,
          link,
          linkDisplayText,
          given: answer.accepted,
          at: responseCreatedAt.toISOString(),
        };
      }),
    )
    .sort((a, b) => b.at.localeCompare(a.at));
}

/** A consent is asked for by an item of its own, or as an Attribute of the type Consent. */
function wordingOf({ item, value }: Answer) {
  if (item["@type"] === "ConsentRequestItem") return item;
  const stated = value ?? ("attribute" in item ? item.attribute.value : undefined);
  return typeof stated === "object" && "consent" in stated ? stated : undefined;
}
