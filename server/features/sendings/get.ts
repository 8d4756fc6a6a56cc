import { z } from "zod";
import { notFound, PairlineError } from "@/protocol/content/errors";
import type { Localized } from "@/protocol/content/locale";
import { idSchema } from "@/protocol/content/primitives";
import { withId, type Actor, type ReadContext } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import { before, cursorSchema, newestFirst, pageOf } from "@/server/queries/paging";
import { sendingStatusSchema, type Sending, type SendingContent } from "./objects";

export type SendingRow = Row<"Sending">;

export const sendingIdSchema = z.strictObject({ id: idSchema("SND") });

export const listSendingsSchema = z.strictObject({
  formId: idSchema("FRM").optional(),
  status: sendingStatusSchema.optional(),
  cursor: cursorSchema,
});

export async function getSendingRow(scope: ReadContext, id: string): Promise<SendingRow> {
  const row = await scope.db.sending.findFirst({ where: withId(scope, id) });
  if (!row) throw notFound("sending", id);
  return row;
}

export async function getSending(scope: ReadContext, id: string): Promise<Sending> {
  const row = await getSendingRow(scope, id);
  return (await presenter(scope, [row]))(row);
}

/** Newest first. */
export async function listSendings(
  scope: ReadContext,
  { formId, status, cursor }: z.output<typeof listSendingsSchema>,
) {
  const found = await scope.db.sending.findMany({
    where: { identityId: scope.identity.id, formId, status, seq: before(cursor) },
    omit: { content: true },
    ...newestFirst,
  });
  return pageOf(found, async (rows) => rows.map(await presenter(scope, rows)));
}

export const contentOf = (row: SendingRow) => fromJson<SendingContent>(row.content);

export function actorOf({ actor }: Pick<SendingRow, "actor">): Actor {
  const [kind, ...name] = actor.split(":");
  return { kind: kind as Actor["kind"], name: name.join(":") };
}

export function wrongStatus(message: Localized): PairlineError {
  return new PairlineError("error.pairline.sendings.wrongStatus", message, { status: 409 });
}

async function presenter({ db }: ReadContext, rows: readonly { seq: number }[]) {
  const counted = await db.sendingRecipient.groupBy({
    by: ["sendingSeq", "status"],
    where: { sendingSeq: { in: rows.map(({ seq }) => seq) } },
    _count: true,
  });

  return (row: Omit<SendingRow, "content">): Sending => {
    const count = (...statuses: string[]) =>
      counted
        .filter(({ sendingSeq, status }) => sendingSeq === row.seq && statuses.includes(status))
        .reduce((sum, group) => sum + group._count, 0);
    const { total } = row;
    const waiting = row.status === "Draft" ? total : count("Waiting", "Queued");
    const [done, skipped, failed] = [count("Done"), count("Skipped"), count("Failed")];
    const gone = total - waiting - done - skipped - failed;
    const isErasure = row.kind === "Erasure";
    return {
      id: row.id,
      kind: row.kind as Sending["kind"],
      title: row.title,
      formId: row.formId ?? undefined,
      status: row.status as Sending["status"],
      total,
      counts: {
        waiting,
        done: isErasure ? gone : done,
        skipped,
        failed,
        erased: isErasure ? 0 : gone,
      },
      createdBy: actorOf(row).name,
      createdAt: row.createdAt.toISOString(),
      completedAt: row.completedAt?.toISOString(),
    };
  };
}
