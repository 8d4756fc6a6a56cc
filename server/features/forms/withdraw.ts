import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { localized, type Locale } from "@/protocol/content/locale";
import { idSchema } from "@/protocol/content/primitives";
import type { Request } from "@/protocol/content/requests";
import { transact, type Context } from "@/server/core/context";
import { sendMessage } from "@/server/core/messages/send";
import { getRequestRow, type RequestRow } from "@/server/core/requests/get";
import { moveRequest } from "@/server/core/requests/status";
import { fromJson } from "@/server/db/columns";
import { collectRefusals } from "@/server/features/collect-refusals";
import { localeSchema } from "@/server/queries/paging";

export const withdrawSchema = z.strictObject({
  id: idSchema("REQ"),
  notify: z.boolean().default(true).describe("Tells the contact by Mail."),
  locale: localeSchema.describe("The language of that Mail."),
});

/**
 * enmeshed cannot recall a Request, so it expires now on our side, and a later answer is set aside.
 * The contact's app still shows it, which is why they are told.
 */
export async function withdrawRequest(
  ctx: Context,
  { id, notify, locale }: z.output<typeof withdrawSchema>,
): Promise<{ wasNotified: boolean }> {
  const withdrawn = await transact(ctx, async (step) => {
    const row = await getRequestRow(step, "outgoing", id);
    if (row.status !== "Open") {
      throw new PairlineError(
        "error.pairline.requests.wrongStatus",
        localized(
          "Only a request that is still open can be withdrawn.",
          "Nur eine noch offene Anfrage lässt sich zurückziehen.",
        ),
      );
    }
    return moveRequest(step, row, "Expired", { expiresAt: step.now() });
  });
  if (!notify) return { wasNotified: false };

  const to = [withdrawn.peer];
  const content = { "@type": "Mail" as const, to, cc: [], ...notice(withdrawn, locale) };
  const { done } = await collectRefusals([content], () =>
    sendMessage(ctx, { recipients: to, content }),
  );
  return { wasNotified: done > 0 };
}

/** A withdrawn Request has expired at another time than its content says. */
export function wasWithdrawn({
  status,
  expiresAt,
  content,
}: Pick<RequestRow, "status" | "expiresAt" | "content">): boolean {
  if (status !== "Expired" || !expiresAt) return false;
  return expiresAt.getTime() !== Date.parse(fromJson<Request>(content).expiresAt ?? "");
}

function notice({ title }: RequestRow, locale: Locale) {
  const named = title ? `: ${title}` : "";
  return {
    subject: localized(`Request withdrawn${named}`, `Anfrage zurückgezogen${named}`)[locale].slice(
      0,
      300,
    ),
    body: localized(
      "We have withdrawn this request. You need not answer it any more.",
      "Wir haben diese Anfrage zurückgezogen. Sie müssen sie nicht mehr beantworten.",
    )[locale],
  };
}
