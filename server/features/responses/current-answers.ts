import { localized, type Locale } from "@/protocol/content/locale";
import { contentOf } from "@/protocol/attributes/local-attribute";
import type { ReadContext } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { wordingIdOf } from "@/server/features/consents/history";
import { inGroups } from "@/server/features/contacts/in-groups";
import { spell, withAnswers, type Answer, type AnswerValue } from "./answers";

export interface CurrentAnswer extends Answer {
  /** What they answered then. Set only if they have changed the detail or withdrawn the consent since. */
  original?: Pick<Answer, "accepted" | "value" | "text">;
  withdrawnAt?: Date;
}

type Stored = Pick<Row<"Request">, "id" | "peer" | "content" | "response" | "responseCreatedAt">;

const withdrawn = localized("Withdrawn", "Widerrufen");

/** Like `withAnswers`, but with each detail in its newest version, and a withdrawn consent as such. */
export async function withCurrentAnswers<Request extends Stored>(
  scope: ReadContext,
  rows: readonly Request[],
  locale: Locale,
): Promise<(Request & { answers: CurrentAnswer[] })[]> {
  const answered = await withAnswers(scope, rows, locale);
  const consenting = answered.filter(({ answers }) => answers.some(consentIn));
  const [newestOf, withdrawalsOf] = await Promise.all([
    newestValues(
      scope,
      answered.flatMap(({ answers }) => answers.flatMap(({ attributeId }) => attributeId ?? [])),
    ),
    withdrawals(scope, consenting),
  ]);

  function update(row: Stored, answer: Answer): CurrentAnswer {
    const original = { accepted: answer.accepted, value: answer.value, text: answer.text };
    const consent = consentIn(answer);
    const withdrawal = withdrawalsOf(row.peer).find(
      ({ wordingHash, requestId, createdAt }) =>
        consent !== undefined &&
        wordingHash === wordingIdOf(consent) &&
        // The same wording may have been agreed to in several forms, and is withdrawn from all.
        (requestId === row.id || createdAt > (row.responseCreatedAt ?? createdAt)),
    );
    if (withdrawal) {
      const now = { accepted: false, value: undefined, text: withdrawn[locale] };
      return { ...answer, ...now, original, withdrawnAt: withdrawal.createdAt };
    }
    const value = newestOf.get(answer.attributeId ?? "");
    if (value === undefined || JSON.stringify(value) === JSON.stringify(answer.value))
      return answer;
    return { ...answer, value, text: spell(value, locale), original };
  }

  return answered.map((row) => ({
    ...row,
    answers: row.answers.map((answer) => update(row, answer)),
  }));
}

/** The wording of a consent that was given, by a tick or as an Attribute. */
function consentIn({ item, accepted, value }: Answer): string | undefined {
  if (!accepted) return undefined;
  if ("consent" in item) return item.consent;
  return typeof value === "object" && "consent" in value ? value.consent : undefined;
}

/** For those of these Attributes that have been succeeded, the value of their newest version. */
async function newestValues({ db, identity }: ReadContext, ids: string[]) {
  const newest = new Map<string, AnswerValue>();
  if (ids.length === 0) return newest;
  const identityId = identity.id;
  const succeeded = (
    await db.attribute.findMany({
      where: { identityId, id: { in: ids } },
      select: { id: true, lineage: true, succeededBy: true },
    })
  ).filter(({ succeededBy }) => succeededBy);
  if (succeeded.length === 0) return newest;

  const lineages = succeeded.flatMap(({ lineage }) => lineage ?? []);
  const heads = await db.attribute.findMany({
    where: { identityId, lineage: { in: lineages }, succeededBy: null },
  });
  for (const { id, lineage } of succeeded) {
    const head = heads.find((row) => row.lineage === lineage);
    if (head) newest.set(id, contentOf(head).value);
  }
  return newest;
}

async function withdrawals({ db, identity }: ReadContext, rows: readonly Stored[]) {
  if (rows.length === 0) return () => [];
  const contacts = await db.relationship.findMany({
    where: { identityId: identity.id, peer: { in: rows.map(({ peer }) => peer) } },
    select: { seq: true, peer: true },
  });
  const peerOf = new Map(contacts.map(({ seq, peer }) => [seq, peer]));
  const found = await db.consentWithdrawal.findMany({
    where: { contactSeq: { in: [...peerOf.keys()] } },
  });
  return inGroups(found, ({ contactSeq }) => peerOf.get(contactSeq));
}
