import { createHash } from "node:crypto";
import type { ReadContext } from "@/server/core/context";
import { inGroups } from "@/server/features/contacts/in-groups";
import { withAnswers, type Answer } from "@/server/features/responses/answers";
import { groupsBySize } from "@/server/features/stored-sizes";

export type ConsentStatus = "Given" | "NotGiven" | "Withdrawn";

export interface Wording {
  consent: string;
  link?: string;
  linkDisplayText?: string;
}

export interface ConsentAnswer extends Wording {
  requestId: string;
  key: string;
  wordingId: string;
  /** Whether it is kept as an Attribute, which the person withdraws by deleting it. */
  isAttribute: boolean;
  given: boolean;
  at: string;
}

export interface Consent extends ConsentAnswer {
  status: ConsentStatus;
  /** False if the same wording was answered again later. */
  isLatest: boolean;
  withdrawal?: { at: string; recordedBy?: string; note?: string };
}

/** A consent whose wording changed is another consent. */
export function wordingIdOf(consent: string): string {
  return createHash("sha256").update(consent.normalize("NFC")).digest("hex").slice(0, 16);
}

/** Every consent that these contacts have answered, newest first, in its exact words. */
export async function consentHistories(
  scope: ReadContext,
  contacts: readonly { seq: number; peer: string }[],
): Promise<(contact: { seq: number; peer: string }) => Consent[]> {
  const requests = await scope.db.request.findMany({
    where: {
      identityId: scope.identity.id,
      peer: { in: contacts.map(({ peer }) => peer) },
      responseResult: { not: null },
      content: { contains: '"Consent' },
    },
    select: { seq: true, isOwn: true },
  });
  const answers = await consentAnswers(
    scope,
    requests.flatMap(({ seq, isOwn }) => (isOwn ? seq : [])),
  );
  const answersOf = inGroups(answers, ({ peer }) => peer);
  const withdrawals = await scope.db.consentWithdrawal.findMany({
    where: { contactSeq: { in: contacts.map(({ seq }) => seq) } },
  });

  return ({ seq, peer }) =>
    answersOf(peer)
      .map(({ answer }) => answer)
      .sort((a, b) => b.at.localeCompare(a.at))
      .map((answer, position, all) => {
        const { wordingId, requestId, given } = answer;
        const row = withdrawals.find(
          (one) =>
            one.contactSeq === seq && one.wordingHash === wordingId && one.requestId === requestId,
        );
        return {
          ...answer,
          status: row ? "Withdrawn" : given ? "Given" : "NotGiven",
          isLatest: all.findIndex((other) => other.wordingId === wordingId) === position,
          withdrawal: row && {
            at: row.createdAt.toISOString(),
            recordedBy: row.recordedBy ?? undefined,
            note: row.note ?? undefined,
          },
        };
      });
}

/** The consents that were answered in these Requests. */
export async function consentAnswers(scope: ReadContext, requestSeqs: number[]) {
  const found: { peer: string; answer: ConsentAnswer }[] = [];
  for (const seqs of await groupsBySize(scope, "Request", requestSeqs)) {
    const rows = await scope.db.request.findMany({
      where: { seq: { in: seqs } },
      select: { id: true, peer: true, content: true, response: true, responseCreatedAt: true },
    });
    for (const { id, peer, responseCreatedAt, answers } of await withAnswers(scope, rows, "en")) {
      for (const answer of answers) {
        const wording = wordingOf(answer);
        if (!wording || !responseCreatedAt) continue;
        const { consent, link, linkDisplayText } = wording;
        found.push({
          peer,
          answer: {
            requestId: id,
            key: answer.key,
            wordingId: wordingIdOf(consent),
            consent,
            link,
            linkDisplayText,
            isAttribute: answer.item["@type"] !== "ConsentRequestItem",
            given: answer.accepted,
            at: responseCreatedAt.toISOString(),
          },
        });
      }
    }
  }
  return found;
}

/** A consent is asked for by an item of its own, or as an Attribute of the type Consent. */
function wordingOf({ item, value }: Answer): Wording | undefined {
  if (item["@type"] === "ConsentRequestItem") return item;
  const stated = value ?? ("attribute" in item ? item.attribute.value : undefined);
  return typeof stated === "object" && "consent" in stated ? stated : undefined;
}
