import { notFound } from "@/protocol/content/errors";
import { withId, type ReadContext } from "@/server/core/context";
import { countConsents } from "@/server/features/contacts/count-contacts";
import { placeholdersIn } from "@/server/features/invitations/placeholders";
import { consentAnswers, wordingIdOf, type Wording } from "./history";

/** Of the wordings that no form holds, this many are listed: those with the most answers. */
const MAX_EARLIER = 30;

/** Each consent that a form asks for today, then earlier wordings, with the active contacts' answers. */
export async function listWordings(scope: ReadContext) {
  const current = await wordingsInForms(scope);
  const commonest = await scope.db.contactTally.findMany({
    where: { identityId: scope.identity.id, kind: "consent" },
    orderBy: { count: "desc" },
    // A wording has a tally for each of three answers.
    take: 3 * (current.size + MAX_EARLIER),
  });
  const answered = new Set(commonest.map(({ key }) => key.replace(/ .*/, "")));

  const wordings = [...current.values()];
  for (const id of [...answered].filter((one) => !current.has(one)).slice(0, MAX_EARLIER)) {
    const wording = await answeredWording(scope, id);
    if (wording) wordings.push({ ...wording, id, forms: [] });
  }
  const countsOf = await countConsents(
    scope,
    wordings.map(({ id }) => id),
  );
  return wordings.map((wording) => ({ ...wording, counts: countsOf(wording.id) }));
}

export async function getWording(scope: ReadContext, id: string): Promise<Wording> {
  const wording = (await wordingsInForms(scope)).get(id) ?? (await answeredWording(scope, id));
  if (!wording) throw notFound("consent", id);
  const { consent, link, linkDisplayText } = wording;
  return { consent, link, linkDisplayText };
}

/** A form is a draft, so it is searched for consents without being parsed as a Request. */
async function wordingsInForms({ db, identity }: ReadContext) {
  const forms = await db.form.findMany({
    where: { identityId: identity.id, content: { contains: '"consent"' } },
    select: { id: true, name: true, content: true },
    orderBy: { updatedAt: "desc" },
  });
  const found = new Map<string, Wording & { id: string; forms: { id: string; name: string }[] }>();
  const textOf = (value: unknown) => (typeof value === "string" && value) || undefined;

  for (const { content, ...form } of forms) {
    JSON.parse(content, (_key, node: Record<string, unknown> | null) => {
      const consent = textOf(node?.consent);
      // A wording with placeholders differs from person to person.
      if (!node || !consent?.trim() || placeholdersIn(consent).length > 0) return node;
      const id = wordingIdOf(consent);
      const links = { link: textOf(node.link), linkDisplayText: textOf(node.linkDisplayText) };
      const wording = found.get(id) ?? { id, consent, ...links, forms: [] };
      if (!wording.forms.includes(form)) wording.forms.push(form);
      found.set(id, wording);
      return node;
    });
  }
  return found;
}

async function answeredWording(scope: ReadContext, id: string): Promise<Wording | undefined> {
  const sample = await scope.db.contactConsent.findFirst({
    where: { wordingHash: id },
    orderBy: [{ status: "asc" }, { contactSeq: "asc" }],
  });
  return sample ? wordingIn(scope, sample.requestId, id) : undefined;
}

/** A wording as it was answered in one Request. */
export async function wordingIn(
  scope: ReadContext,
  requestId: string,
  id: string,
): Promise<Wording | undefined> {
  const requests = await scope.db.request.findMany({
    where: withId(scope, requestId),
    select: { seq: true },
  });
  const answers = await consentAnswers(
    scope,
    requests.map(({ seq }) => seq),
  );
  const found = answers.find(({ answer }) => answer.wordingId === id)?.answer;
  return (
    found && { consent: found.consent, link: found.link, linkDisplayText: found.linkDisplayText }
  );
}
