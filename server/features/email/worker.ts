import { localized } from "@/protocol/content/locale";
import type { Config } from "@/server/config/config";
import type { Context } from "@/server/core/context";
import { recurring, type Worker } from "@/server/db/worker";
import { getOrganisation } from "../organisation/profile";
import { addressKeys, isStopped } from "./address-keys";
import {
  EMAILS_DUE,
  isEmailAddress,
  type Draft,
  type EmailKind,
  type EmailRow,
  type Surroundings,
} from "./outbox";
import type { Outgoing, Smtp } from "./smtp";
import { STOP_PATH } from "./stop-page";

export type EmailSettings = Required<Pick<Config, "smtp">> &
  Pick<Config, "publicUrl"> & { backbone: { url?: string } };

const BATCH = 50;
const MINUTE_MS = 60_000;
const DAY_MS = 1440 * MINUTE_MS;
/** With the waits below, about two days. */
const MAX_ATTEMPTS = 50;
const KEPT_MS = 30 * DAY_MS;

export function emailWorker(ctx: Context, settings: EmailSettings, kinds: EmailKind[]): Worker {
  const round = (signal: AbortSignal) => sendDueEmails(ctx, settings, kinds, signal);
  return recurring(ctx, { name: "emails", wakeOn: [EMAILS_DUE], every: 10 * MINUTE_MS, round });
}

/** One batch over one connection. Tells when there is more to do. */
export async function sendDueEmails(
  ctx: Context,
  settings: EmailSettings,
  kinds: EmailKind[],
  signal: AbortSignal,
): Promise<Date | undefined> {
  const waiting = { identityId: ctx.identity.id, status: "Waiting" };
  const due = await ctx.db.email.findMany({
    where: { ...waiting, runAt: { lte: ctx.now() } },
    orderBy: { runAt: "asc" },
    take: BATCH,
  });
  if (due.length > 0) {
    const retryAt = await sendBatch(ctx, settings, kinds, due, signal);
    if (retryAt) return retryAt;
  }
  await forgetOldNotices(ctx);
  const next = await ctx.db.email.findFirst({
    where: waiting,
    orderBy: { runAt: "asc" },
    select: { runAt: true },
  });
  return next?.runAt;
}

/** Gives a time only if the mail server cannot be reached. */
async function sendBatch(
  ctx: Context,
  settings: EmailSettings,
  kinds: EmailKind[],
  due: EmailRow[],
  signal: AbortSignal,
) {
  // Nodemailer is loaded with the first e-mail, not at start.
  const { connect, reasonOf } = await import("./smtp");
  const keys = await addressKeys(ctx);
  const around = { organisation: await getOrganisation(ctx), isForBrowser: !settings.backbone.url };
  // Everyone who has a code can reach the embedded Backbone, but perhaps not the console.
  const origin = around.isForBrowser ? ctx.identity.backboneUrl : settings.publicUrl;
  let smtp: Smtp | undefined;

  try {
    for (const email of due) {
      if (signal.aborted) break;
      const ready = await prepare(ctx, email, kinds, around, keys.keyOf);
      if (!ready) continue;
      try {
        smtp ??= await connect(settings.smtp.url, signal);
      } catch (error) {
        return await postpone(ctx, email, reasonOf(error));
      }

      // Committed first: after a crash nobody knows whether it went out, and it is not sent again.
      const { draft, addressKey } = ready;
      if (
        !(await update(ctx, email, {
          status: "Unknown",
          reason: null,
          addressKey,
          sentAt: ctx.now(),
        }))
      )
        continue;
      const stopUrl =
        origin && `${origin.replace(/\/+$/, "")}${STOP_PATH}/${keys.tokenFor(addressKey)}`;
      const outcome = await smtp.send(outgoing(draft, around, settings, stopUrl));
      const tried = { ...email, status: "Unknown" };
      if (outcome.status === "Waiting") await postpone(ctx, tried, outcome.reason);
      else
        await update(ctx, tried, {
          ...outcome,
          ...(outcome.status === "Failed" && { sentAt: null }),
        });
      if (outcome.status === "Sent") continue;
      smtp.close();
      smtp = undefined;
    }
    return undefined;
  } finally {
    smtp?.quit();
  }
}

/** The e-mail as it would go out now. Otherwise it has been dropped, or put off by its limit. */
async function prepare(
  ctx: Context,
  email: EmailRow,
  kinds: EmailKind[],
  around: Surroundings,
  keyOf: (address: string) => string,
): Promise<{ draft: Draft; addressKey: string } | undefined> {
  const drop = async (reason: string) =>
    void (await update(ctx, email, { status: "Dropped", reason }));
  const kind = kinds.find(({ name }) => name === email.kind);
  if (!kind) return drop("outdated");
  const draft = await kind.compose(ctx, email, around);
  if (typeof draft === "string") return drop(draft);
  if (!isEmailAddress(draft.to)) return drop("noAddress");
  const addressKey = keyOf(draft.to);
  if (await isStopped(ctx, addressKey)) return drop("stopped");

  const { count, perMs, each } = kind.limit;
  const same =
    each === "peer" ? { identityId: email.identityId, peer: email.peer } : { addressKey };
  const recent = await ctx.db.email.findMany({
    where: { ...same, kind: kind.name, sentAt: { gt: new Date(ctx.now().getTime() - perMs) } },
    orderBy: { sentAt: "desc" },
    select: { sentAt: true },
    take: count,
  });
  const oldest = recent[count - 1]?.sentAt;
  if (!oldest) return { draft, addressKey };
  await update(ctx, email, { runAt: new Date(oldest.getTime() + perMs), reason: "limit" });
  return undefined;
}

const howToStop = (url?: string) =>
  url
    ? localized(`To get no more of these e-mails:\n${url}`, `Diese E-Mails abbestellen:\n${url}`)
    : localized(
        "To get no more of these e-mails, reply and say so.",
        "Um diese E-Mails abzubestellen, antworten Sie bitte kurz.",
      );

function outgoing(
  { to, subject, texts }: Draft,
  { organisation }: Surroundings,
  { smtp }: EmailSettings,
  stopUrl?: string,
): Outgoing {
  const { name, email } = organisation;
  return {
    from: { name: name ?? "", address: smtp.from },
    replyTo: email && isEmailAddress(email) ? email : undefined,
    to,
    subject,
    text: `${texts.map(([locale, text]) => `${text}\n\n${howToStop(stopUrl)[locale]}`).join("\n\n----\n\n")}\n`,
    stopUrl,
  };
}

/** After 1, 2, 4 … minutes, and then every hour. */
async function postpone(ctx: Context, email: EmailRow, reason: string): Promise<Date> {
  const attempts = email.attempts + 1;
  const runAt = new Date(ctx.now().getTime() + Math.min(2 ** email.attempts, 60) * MINUTE_MS);
  const status = attempts < MAX_ATTEMPTS ? "Waiting" : "Failed";
  await update(ctx, email, { status, attempts, runAt, reason, sentAt: null });
  ctx.log.warn({ reason, attempts }, "The mail server did not take an e-mail");
  return runAt;
}

/** False if the e-mail has been erased or changed meanwhile. */
async function update(
  ctx: Context,
  { seq, status }: EmailRow,
  data: Partial<EmailRow>,
): Promise<boolean> {
  const { count } = await ctx.database.transaction((db) =>
    db.email.updateMany({ where: { seq, status }, data }),
  );
  return count > 0;
}

async function forgetOldNotices(ctx: Context): Promise<void> {
  const where = {
    identityId: ctx.identity.id,
    kind: "notice",
    createdAt: { lt: new Date(ctx.now().getTime() - KEPT_MS) },
  };
  if (await ctx.db.email.findFirst({ where, select: { seq: true } }))
    await ctx.database.transaction((db) => db.email.deleteMany({ where }));
}
