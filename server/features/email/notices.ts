import type { IdentityAttribute } from "@/protocol/content/attributes";
import { locales, type Locale } from "@/protocol/content/locale";
import type { Context, ReadContext, Step } from "@/server/core/context";
import type { Message } from "@/server/core/object-schemas";
import { together } from "@/server/core/together";
import { fromJson } from "@/server/db/columns";
import type { EventHead } from "../projections/event-heads";
import type { Projection } from "../projections/projection";
import { queueEmails, type EmailKind, type EmailRow } from "./outbox";

const HOUR_MS = 3_600_000;
const worthTelling = ["Mail", "Request"];

/** Queues a notice for every contact who is sent a Mail or a Request, unless one waits for them already. */
export const noticeProjection: Projection = {
  name: "email-notices",
  // Nothing from before is told of, but the place in the log has to be saved once.
  backfills: [() => Promise.resolve([])],
  skipsHistory: true,
  events: ["transport.messageSent"],
  apply: queueNotices,
};

async function queueNotices(step: Step, events: EventHead[]): Promise<void> {
  const identityId = step.identity.id;
  // Older ones were sent while e-mail was switched off.
  const recent = events.filter(
    ({ createdAt }) => step.now().getTime() - createdAt.getTime() < 24 * HOUR_MS,
  );
  const messages = await step.db.message.findMany({
    where: { identityId, id: { in: recent.flatMap(({ subject }) => subject ?? []) } },
    select: { id: true, contentType: true, recipients: true },
  });
  const subjects = new Map<string, string>();
  for (const { id, contentType, recipients } of messages) {
    if (!worthTelling.includes(contentType)) continue;
    for (const [index, { address }] of fromJson<Message["recipients"]>(recipients).entries())
      if (!subjects.has(address)) subjects.set(address, `${id} ${index}`);
  }

  async function noticeFor([peer, subject]: [string, string]) {
    if (!(await sharedValue(step, peer, "EMailAddress"))) return [];
    return (await lastNotice(step, peer))?.status === "Waiting" ? [] : [{ subject, peer }];
  }
  await queueEmails(step, "notice", (await together(...[...subjects].map(noticeFor))).flat());
}

export function lastNotice({ db, identity }: ReadContext, peer: string) {
  return db.email.findFirst({ where: { identityId: identity.id, peer }, orderBy: { seq: "desc" } });
}

/** The newest value of this type that the contact has shared, and has neither replaced nor deleted. */
export async function sharedValue(
  { db, identity }: ReadContext,
  peer: string,
  type: "EMailAddress" | "CommunicationLanguage",
): Promise<string | undefined> {
  // By peer alone, so that the database does not start from a type that every contact has.
  const heads = await db.attribute.findMany({
    where: { identityId: identity.id, peer },
    select: { seq: true, valueType: true, owner: true, succeededBy: true, deletionStatus: true },
  });
  const current = heads.filter(
    (head) =>
      head.valueType === type && head.owner === peer && !head.succeededBy && !head.deletionStatus,
  );
  if (current.length === 0) return undefined;
  const seq = Math.max(...current.map((head) => head.seq));
  const row = await db.attribute.findFirst({ where: { seq }, select: { content: true } });
  const value = row && fromJson<IdentityAttribute>(row.content).value;
  return value?.["@type"] === type ? value.value : undefined;
}

const wording = {
  en: {
    subject: (name: string | null) =>
      name ? `Something new from ${name}` : "Something new is waiting for you",
    waits: (name: string | null) =>
      `${name ?? "One of your contacts"} has sent you something. To keep it private, it is not in this e-mail.`,
    inBrowser: "Open this page on the phone or computer that you answered with:",
    inApp: "Open the enmeshed app to see it.",
  },
  de: {
    subject: (name: string | null) => (name ? `Neues von ${name}` : "Etwas Neues wartet auf Sie"),
    waits: (name: string | null) =>
      `${name ?? "Einer Ihrer Kontakte"} hat Ihnen etwas geschickt. Damit es vertraulich bleibt, steht es nicht in dieser E-Mail.`,
    inBrowser: "Öffnen Sie diese Seite auf dem Handy oder Computer, mit dem Sie geantwortet haben:",
    inApp: "Öffnen Sie die enmeshed-App, um es zu sehen.",
  },
};

/** Says that something waits, and nothing about what it is. */
export const noticeEmail: EmailKind = {
  name: "notice",
  limit: { count: 1, perMs: 4 * HOUR_MS, each: "peer" },

  async compose(ctx, email, { organisation: { name }, isForBrowser }) {
    const peer = email.peer ?? "";
    const to = await sharedValue(ctx, peer, "EMailAddress");
    if (!to) return "noAddress";
    if (!(await isStillNews(ctx, email, peer))) return "outdated";

    const language = await sharedValue(ctx, peer, "CommunicationLanguage");
    const known = locales.find((locale) => locale === language);
    const languages: Locale[] = known ? [known] : ["de", "en"];
    const wallet = `${ctx.identity.backboneUrl.replace(/\/+$/, "")}/wallet/`;
    return {
      to,
      subject: languages.map((locale) => wording[locale].subject(name)).join(" / "),
      texts: languages.map((locale) => {
        const { waits, inBrowser, inApp } = wording[locale];
        return [locale, `${waits(name)}\n\n${isForBrowser ? `${inBrowser}\n${wallet}` : inApp}`];
      }),
    };
  },
};

/** A notice that had to wait is not sent if the person has fetched and answered everything meanwhile. */
async function isStillNews(
  { db, identity, backbone }: Context,
  email: EmailRow,
  peer: string,
): Promise<boolean> {
  const where = { identityId: identity.id, peer };
  const relationships = await db.relationship.findMany({ where, select: { status: true } });
  if (!relationships.some(({ status }) => status === "Active")) return false;
  if (email.runAt <= email.createdAt) return true;

  const requests = await db.request.findMany({ where, select: { isOwn: true, status: true } });
  if (requests.some(({ isOwn, status }) => isOwn && status === "Open")) return true;
  const messages = await db.message.findMany({
    where,
    select: { id: true, isOwn: true, contentType: true },
    orderBy: { seq: "desc" },
    take: 20,
  });
  const last = messages.find(
    ({ isOwn, contentType }) => isOwn && worthTelling.includes(contentType),
  );
  // Only the Backbone knows whether it was fetched. If that cannot be asked, the notice goes out.
  const stored = last && (await backbone.getMessage(last.id).catch(() => undefined));
  return !stored?.recipients.find(({ address }) => address === peer)?.receivedAt;
}
