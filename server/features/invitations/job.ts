import pMap from "p-map";
import sodium from "sodium-native";
import { PairlineError } from "@/protocol/content/errors";
import { transact, type Context, type Step } from "@/server/core/context";
import { publishTemplate } from "@/server/core/templates/create";
import type { TemplateRow } from "@/server/core/templates/get";
import { together } from "@/server/core/together";
import type { Row } from "@/server/db/client";
import { compiledOnce } from "@/server/db/compiled-once";
import { sql } from "@/server/db/sql";
import { recurring, type Worker } from "@/server/db/worker";
import { BackboneError } from "@/protocol/backbone-client/errors";
import { queueEmails } from "../email/outbox";
import { withSender } from "../organisation/with-sender";
import { cellsOf } from "./cells";
import { earlierOf } from "./expiry";
import { recipeOf, type ListRow } from "./get";
import { removeBatch } from "./remove";
import { withdrawBatch } from "./withdraw";

export const INVITATIONS_DUE = "invitations";

/** Hashing a PIN is slow, and has to leave threads for others, such as someone who signs in. */
const paces = {
  plain: { batchSize: 100, concurrency: 16 },
  withPins: { batchSize: 20, concurrency: 3 },
};
const retryMs = { quota: 60_000, outage: 10_000, least: 1000 };
const abandonedAfterMs = 3_600_000;

/** Makes the codes of running lists, and withdraws those of deleted ones. Lists take turns. */
export function invitationWorker(ctx: Context): Worker {
  const round = (signal: AbortSignal) => workOnLists(ctx, signal);
  return recurring(ctx, { name: "invitations", wakeOn: [INVITATIONS_DUE], every: 60_000, round });
}

/** One batch for each list that is due. Tells when there is more to do. */
export async function workOnLists(ctx: Context, signal: AbortSignal): Promise<Date | undefined> {
  const abandoned = {
    status: "Importing",
    createdAt: { lt: new Date(ctx.now().getTime() - abandonedAfterMs) },
  };
  const lists = await ctx.db.invitationList.findMany({
    where: {
      identityId: ctx.identity.id,
      OR: [{ status: { in: ["Running", "Deleting"] } }, abandoned],
    },
  });
  for (const list of lists.filter(({ retryAt }) => !retryAt || retryAt <= ctx.now())) {
    try {
      await (list.status === "Running" ? inviteBatch(ctx, list, signal) : removeBatch(ctx, list));
    } catch (error) {
      if (!(error instanceof PairlineError)) throw error;
      await interrupt(ctx, list, error);
    }
  }
  const times = lists.map(({ retryAt }) => (retryAt ?? ctx.now()).getTime());
  return times.length > 0 ? new Date(Math.min(...times)) : undefined;
}

async function inviteBatch(ctx: Context, list: ListRow, signal: AbortSignal): Promise<void> {
  await withdrawBatch(ctx, list);
  const { compileForm } = await import("./plan/fill-form");
  const fill = compileForm(recipeOf(list));
  const { batchSize, concurrency } = list.pinLength ? paces.withPins : paces.plain;
  const rows = await ctx.db.invitation.findMany({
    where: waitingIn(list),
    orderBy: { row: "asc" },
    take: batchSize,
  });
  const published = new Map<number, Published>();
  const failures: Error[] = [];

  async function publish(invitation: Row<"Invitation">) {
    const { row } = invitation;
    if (failures.length > 0 || signal.aborted) return;
    try {
      const { content, faults } = fill(cellsOf(invitation));
      if (!content)
        throw new PairlineError("error.pairline.invitations.problems", faults[0]?.message ?? "");
      const signed = await withSender(ctx, content);
      const template = await publishTemplate(ctx, {
        // A program that brought its own Request gets no item added to it.
        content: list.formId ? signed : { ...content, metadata: signed.metadata },
        expiresAt: earlierOf(list.expiresAt, content.onNewRelationship.expiresAt).toISOString(),
        maxNumberOfAllocations: 1,
        passwordProtection: list.pinLength ? generatePin(list.pinLength) : undefined,
        formId: list.formId ?? undefined,
        autoAccept: list.autoAccept,
        isPersonal: true,
      });
      published.set(row, { template, cells: invitation.cells });
    } catch (error) {
      const isOfRow = error instanceof PairlineError && !isTransient(error);
      failures.push(
        isOfRow
          ? new PairlineError(error.code, `Row ${row}: ${error.description}`)
          : (error as Error),
      );
    }
  }

  await pMap(rows, publish, { concurrency });
  await transact(ctx, (step) => storeBatch(step, list, published));
  if (failures[0]) throw failures[0];
}

/** A template, and the cells that it was made of. */
interface Published {
  template: TemplateRow;
  cells: string;
}

const waitingIn = ({ seq }: ListRow) => ({ listSeq: seq, isSkipped: false, templateSeq: null });

const giveCode = compiledOnce(
  (listSeq: number, row: number, round: number, identityId: number, templateId: string) => {
    const template = sql.selectFrom("Template").where("identityId", "=", identityId);
    return sql
      .updateTable("Invitation")
      .set({ round, templateSeq: template.select("seq").where("id", "=", templateId) })
      .where("listSeq", "=", listSeq)
      .where("row", "=", row);
  },
);

/**
 * A template counts only once it is stored with its row, in one transaction. One that is lost to a
 * crash or a cancellation is ciphertext whose key nobody has, so no row ever has two codes.
 */
async function storeBatch(
  step: Step,
  list: ListRow,
  published: Map<number, Published>,
): Promise<void> {
  const { db } = step;
  const stillRunning = {
    seq: list.seq,
    status: "Running",
    round: list.round,
    expiresAt: list.expiresAt,
  };
  // Writing locks the list, so a row that is added meanwhile is either seen here or starts it again.
  const locked = await db.invitationList.updateMany({
    where: stillRunning,
    data: { retryAt: null, error: null },
  });
  if (locked.count === 0) return;
  const { emailColumn } = await db.invitationList.findUniqueOrThrow({
    where: { seq: list.seq },
    select: { emailColumn: true },
  });

  const waiting = await db.invitation.findMany({
    where: { ...waitingIn(list), row: { in: [...published.keys()] } },
    select: { row: true, cells: true },
  });
  const made = waiting.flatMap(({ row, cells }) => {
    const one = published.get(row);
    return one?.cells === cells ? { row, template: one.template } : [];
  });
  const { seq: listSeq, identityId, round } = list;
  await db.insert(
    "Template",
    made.map(({ template }) => template),
  );
  await together(
    ...made.map(({ row, template }) =>
      db.query(giveCode(listSeq, row, round, identityId, template.id)),
    ),
  );
  const emails = made.map(({ row, template }) => ({ subject: template.id, listSeq, row }));
  if (emailColumn) await queueEmails(step, "invitation", emails);

  const hasOne = (where: object) => db.invitation.findFirst({ where, select: { row: true } });
  if ((await hasOne(waitingIn(list))) ?? (await hasOne({ listSeq: list.seq, isRenewing: true })))
    return;
  await db.invitationList.updateMany({ where: { seq: list.seq }, data: { status: "Completed" } });
}

/** Waits out a quota or an outage. Anything else would happen again, and stops the list. */
async function interrupt(ctx: Context, list: ListRow, error: PairlineError): Promise<void> {
  const reason = JSON.stringify({ code: error.code, message: error.message });
  const usualMs = error.status === 429 ? retryMs.quota : retryMs.outage;
  const waitMs = Math.max(
    retryMs.least,
    (isTransient(error) ? error.retryAfterMs : undefined) ?? usualMs,
  );
  const data =
    isTransient(error) || list.status !== "Running"
      ? { error: reason, retryAt: new Date(ctx.now().getTime() + waitMs) }
      : { error: reason, status: "Failed" };
  await ctx.database.transaction((db) =>
    db.invitationList.updateMany({ where: { seq: list.seq, status: list.status }, data }),
  );
  ctx.log.warn({ list: list.id, code: error.code }, "The invitations of a list are interrupted");
}

function isTransient(error: unknown): error is BackboneError {
  return error instanceof BackboneError && error.outcome !== "refused";
}

function generatePin(length: number) {
  const password = Array.from({ length }, () => sodium.randombytes_uniform(10)).join("");
  return { password, passwordIsPin: true, passwordLocationIndicator: "Letter" as const };
}
