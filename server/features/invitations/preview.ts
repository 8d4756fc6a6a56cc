import { formatPath } from "@/protocol/content/errors";
import { formatValue } from "@/protocol/content/format-value";
import { localized, type Locale } from "@/protocol/content/locale";
import { validationErrors } from "@/protocol/content/validation";
import type { Context } from "@/server/core/context";
import { questionsOf } from "@/server/features/responses/questions";
import { validateRequest } from "@/server/core/requests/create";
import { Ambiguity } from "@/server/spreadsheet/reading";
import { reachOf } from "../going-live/reach";
import { recogniseColumns } from "./headings";
import { soleColumnIn } from "./placeholders";
import type { Preview } from "./objects";
import type { Fault } from "./plan/fill-form";
import { startsWith } from "./plan/json";
import type { Plan } from "./plan/plan";
import { slotPath } from "./plan/slots";
import { chosenForm, type PreviewOptions, type Upload } from "./upload";

const sampleSize = 5;

const localWarning = localized(
  "These codes open only on this computer, as its embedded Backbone has no public address.",
  "Diese Codes öffnen sich nur auf diesem Computer, da sein eingebauter Backbone keine öffentliche Adresse hat.",
);

/** Shows what was read and what is wrong. It stores nothing. */
export async function previewList(ctx: Context, upload: Upload<PreviewOptions>): Promise<Preview> {
  const { language } = upload.options;
  const isLocal = reachOf(ctx.identity.backboneUrl) === "thisMachine";
  const warnings = isLocal ? [localWarning[language]] : [];
  try {
    const plan = await planUpload(ctx, upload);
    const table = presentPlan(plan, language);
    const obstacles = plan.questions.length + plan.formFaults.length + plan.unresolved;
    const isReady = obstacles === 0 && table.skippedCount < table.rowCount;
    return { isReady, warnings, questions: plan.questions, table };
  } catch (error) {
    if (error instanceof Ambiguity)
      return { isReady: false, warnings, questions: [error.question] };
    throw error;
  }
}

/** The plan, with the checks of the form that need this Connector's data. */
export async function planUpload(
  ctx: Context,
  { file, options }: Upload<PreviewOptions>,
): Promise<Plan> {
  // The readers and their libraries are loaded with the first upload, not at start.
  const { planInvitations } = await import("./plan/plan");
  const plan = await planInvitations(file, await chosenForm(ctx, options), options, ctx.now());

  for (const field of ["onNewRelationship", "onExistingRelationship"] as const) {
    const content = plan.examples[0]?.content[field];
    const errors = content ? validationErrors(await validateRequest(ctx, { content })) : [];
    plan.formFaults.push(
      ...errors.map(({ path, wording }) => ({
        path: [field, ...path],
        message: wording[options.language],
      })),
    );
  }
  return plan;
}

function presentPlan(plan: Plan, locale: Locale): NonNullable<Preview["table"]> {
  const { columns, referenceColumn } = plan.recipe;
  const faultsAt = new Map(
    plan.slots.flatMap((slot) => {
      const fault = plan.formFaults.find(({ path }) => startsWith(path, slotPath(slot)));
      return fault ? [[slot, fault] as const] : [];
    }),
  );
  const atSlots = new Set(faultsAt.values());
  // The Request for known contacts shares its matches with the one for new contacts.
  const slots = plan.slots.filter(
    (slot) => plan.slots.find(({ key }) => key === slot.key) === slot,
  );

  return {
    source: plan.source,
    columns,
    rowCount: plan.rows.length,
    skippedCount: plan.rows.filter(({ isSkipped }) => isSkipped).length,
    sample: plan.rows.slice(0, sampleSize).map(({ number, cells }) => ({ row: number, cells })),
    notes: plan.notes,
    letter: plan.letter,
    deadline: plan.examples[0]?.content.onNewRelationship.expiresAt,
    suggestedEmailColumn: columns[soleColumnIn(recogniseColumns(columns).email ?? "", columns)],
    reference: columns[referenceColumn ?? -1],
    slots: slots.map(({ type, field, itemPath, ...slot }) => ({
      ...slot,
      problem: [...faultsAt].find(([{ key }]) => key === slot.key)?.[1].message,
    })),
    formProblems: plan.formFaults
      .filter((fault) => !atSlots.has(fault) && !repeatsFirstRequest(fault, plan.formFaults))
      .map(({ path, message }) => `${formatPath(path)}: ${message}`),
    problems: plan.problems,
    unresolvedCount: plan.unresolved,
    values: plan.examples.map(({ row, content }) => ({
      row,
      texts: Object.fromEntries(
        questionsOf(content.onNewRelationship, locale).flatMap(({ label, item }) =>
          "attribute" in item ? [[label, formatValue(item.attribute.value, locale)]] : [],
        ),
      ),
    })),
  };
}

/** Known contacts are mostly asked the same, and then have the same faults. */
function repeatsFirstRequest(
  { path: [request, ...place], message }: Fault,
  faults: Fault[],
): boolean {
  const first = ["onNewRelationship", ...place];
  return (
    request === "onExistingRelationship" &&
    faults.some((one) => one.message === message && startsWith(one.path, first))
  );
}
