import { z } from "zod";
import { invalidValue } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { readIsoDate, text } from "@/protocol/content/primitives";
import { assertInFuture } from "@/server/core/references";
import { transact, type Context } from "@/server/core/context";
import { generateId } from "@/protocol/crypto/ids";
import { cellColumns } from "./cells";
import { dayAt, earlierOf, expiryMoment, expirySchema } from "./expiry";
import { withCounts } from "./get";
import { INVITATIONS_DUE } from "./job";
import type { InvitationList } from "./objects";
import { describeAsWarnings } from "./plan/describe-problem";
import { valueAt } from "./plan/json";
import type { Plan } from "./plan/plan";
import { planUpload } from "./preview";
import { previewOptionsSchema, type Upload } from "./upload";

export const createOptionsSchema = previewOptionsSchema.extend({
  name: text(200, 1).optional().describe("The file's name by default."),
  expiresAt: expirySchema
    .optional()
    .describe("A last day or a moment. By default the form's own, or else in 60 days."),
  pinLength: z
    .int()
    .min(4)
    .max(16)
    .optional()
    .describe("Gives each code its own PIN of so many digits."),
  autoAccept: z.boolean().default(false),
});
export type CreateOptions = z.output<typeof createOptionsSchema>;

const defaultLifetimeMs = 60 * 86_400_000;
const rowsPerTransaction = 1000;

/** Stores the rows and starts the job, or refuses the whole list while anything is open. */
export async function createList(
  ctx: Context,
  upload: Upload<CreateOptions>,
): Promise<InvitationList & { warnings: string[] }> {
  const { options } = upload;
  const { timeZone } = options;
  const chosen = options.expiresAt ? expiryMoment(options.expiresAt, timeZone) : undefined;
  if (chosen) assertInFuture(ctx, chosen.toISOString());

  const plan = await planUpload(ctx, upload);
  (await import("./plan/plan")).assertReady(plan);
  const deadline = valueAt(plan.recipe.form, ["onNewRelationship", "expiresAt"]);
  const byDefault = () => dayAt(ctx.now().getTime() + defaultLifetimeMs, timeZone);
  const own = typeof deadline === "string" ? readIsoDate(deadline) : undefined;
  const expiresAt = earlierOf(chosen ?? own ?? expiryMoment(byDefault(), timeZone), deadline);
  assertRequestExpiresFirst(plan, expiresAt.toISOString());

  // A long list takes several transactions. Until the last one, nobody sees it and no code is made.
  const { seq } = await ctx.database.transaction((db) =>
    db.invitationList.create({
      data: {
        identityId: ctx.identity.id,
        id: generateId("INV"),
        name:
          options.name ?? (upload.filename.replace(/\.\w+$|\p{C}/gu, "").slice(0, 200) || "List"),
        formId: options.formId,
        status: "Importing",
        recipe: JSON.stringify(plan.recipe),
        letter: JSON.stringify(plan.letter),
        pinLength: options.pinLength,
        autoAccept: options.autoAccept,
        emailColumn: plan.emailColumn,
        expiresAt,
        createdAt: ctx.now(),
      },
    }),
  );
  for (let start = 0; start < plan.rows.length; start += rowsPerTransaction) {
    const data = plan.rows.slice(start, start + rowsPerTransaction).map((row) => ({
      listSeq: seq,
      row: row.number,
      isSkipped: row.isSkipped,
      ...cellColumns(row),
    }));
    await ctx.database.transaction((db) => db.insert("Invitation", data));
  }
  return transact(ctx, async (step) => {
    const list = await step.db.invitationList.update({
      where: { seq },
      data: { status: "Running" },
    });
    step.signal(INVITATIONS_DUE);
    const doubts = plan.problems.filter(({ isDoubt }) => isDoubt);
    return {
      ...(await withCounts(step, list)),
      warnings: describeAsWarnings(doubts, options.language),
    };
  });
}

function assertRequestExpiresFirst({ examples }: Plan, expiresAt: string): void {
  const own = examples[0]?.content.onNewRelationship.expiresAt;
  if (own && own > expiresAt) {
    throw invalidValue(
      ["expiresAt"],
      localized(
        `The form's Request expires at ${own}, and its codes may not expire earlier.`,
        `Die Anfrage des Formulars läuft am ${own} ab, und ihre Codes dürfen nicht früher ablaufen.`,
      ),
    );
  }
}
