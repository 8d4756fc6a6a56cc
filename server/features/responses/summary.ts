import { z } from "zod";
import type { FormFieldAnswer } from "@/protocol/content/form-fields";
import type { Locale } from "@/protocol/content/locale";
import type { RequestItem } from "@/protocol/content/request-items";
import { requestSchema, type Request } from "@/protocol/content/requests";
import type { Context, ReadContext } from "@/server/core/context";
import { getForm, type Form } from "@/server/features/forms/get";
import { catchUp } from "@/server/features/projections/projection";
import { groupsBySize } from "@/server/features/stored-sizes";
import { abridge, spell, type Answer } from "./answers";
import { withCurrentAnswers } from "./current-answers";
import { choiceMark, emptyMark, givenMark, withdrawnMark } from "./marks";
import { participantsProjection } from "./participants";
import { progressOf, progressSchema } from "./progress";
import { asksForFile, questionsOf, type Question } from "./questions";

const LATEST_PEOPLE = 10;
const LATEST_ANSWERS = 3;

export const summarySchema = z
  .object({
    progress: progressSchema,
    isCounting: z.boolean().describe("Earlier Responses are still being counted."),
    questions: z.array(
      z.object({
        key: z.string(),
        label: z.string(),
        kind: z.enum(["choice", "number", "consent", "confirmation", "file", "text"]),
        given: z.int().describe("How many people answered it, or agreed."),
        empty: z.int().describe("How many left it empty, or did not agree."),
        withdrawn: z.int().describe("How many agreed, and have withdrawn their consent since."),
        choices: z.array(z.object({ label: z.string(), count: z.int() })),
        average: z.number().nullable(),
        latest: z.array(z.string()).describe("The newest answers to a question for text."),
      }),
    ),
  })
  .meta({ id: "FormSummary" });

export type FormSummary = z.output<typeof summarySchema>;

/** Each person counts once, with their newest answer. It costs the same for any number of them. */
export async function summariseForm(
  ctx: Context,
  formId: string,
  locale: Locale,
): Promise<FormSummary> {
  const form = await getForm(ctx, formId);
  const isCurrent = await catchUp(ctx, participantsProjection);
  const [progress, rows, latest] = await Promise.all([
    progressOf(ctx, [formId]),
    ctx.db.formTally.findMany({ where: { identityId: ctx.identity.id, formId } }),
    latestAnswers(ctx, formId, locale),
  ]);
  const tallies = new Map(rows.map((row) => [row.mark, row]));
  const count = (mark: string) => tallies.get(mark)?.count ?? 0;

  // The form may have been edited since, so the questions of the newest answers are shown as well.
  const questions = new Map<string, Question>();
  for (const question of [
    ...requestsOf(form).flatMap((request) => questionsOf(request, locale)),
    ...latest,
  ])
    if (!questions.has(question.key)) questions.set(question.key, question);

  const summaries = [...questions.values()].map(({ key, label, item }) => {
    const kind = kindOf(item);
    const { count: given = 0, sum = 0 } = tallies.get(givenMark(key)) ?? {};
    const answers = latest.filter((answer) => answer.key === key);
    const choices = new Set([item, ...answers.map((answer) => answer.item)].flatMap(choicesOf));
    const isNumeric = kind === "number" || typeof [...choices][0] === "number";
    return {
      key,
      label,
      kind,
      given,
      empty: count(emptyMark(key)),
      withdrawn: count(withdrawnMark(key)),
      choices: [...choices].map((choice) => ({
        label: spell(choice, locale),
        count: count(choiceMark(key, choice)),
      })),
      average: isNumeric && given > 0 ? sum / given : null,
      latest:
        kind === "text"
          ? answers
              .filter(({ accepted }) => accepted)
              .slice(0, LATEST_ANSWERS)
              .map(({ text }) => text)
          : [],
    };
  });
  return {
    progress: progress(formId),
    isCounting: !isCurrent,
    questions: summaries.filter(({ given, empty, withdrawn }) => given + empty + withdrawn > 0),
  };
}

function requestsOf({ content }: Form): Request[] {
  return [content.onNewRelationship, content.onExistingRelationship].flatMap(
    (draft) => requestSchema.safeParse(draft).data ?? [],
  );
}

async function latestAnswers(
  scope: ReadContext,
  formId: string,
  locale: Locale,
): Promise<Answer[]> {
  const identityId = scope.identity.id;
  const people = await scope.db.formParticipant.findMany({
    where: { identityId, formId, state: "Answered" },
    select: { requestId: true },
    orderBy: { seq: "desc" },
    take: LATEST_PEOPLE,
  });
  const requests = await scope.db.request.findMany({
    where: { identityId, id: { in: people.map(({ requestId }) => requestId) } },
    select: { seq: true },
  });
  const [first = []] = await groupsBySize(
    scope,
    "Request",
    requests.map(({ seq }) => seq).sort((a, b) => b - a),
  );
  const rows = await scope.db.request.findMany({
    where: { seq: { in: first } },
    select: { id: true, peer: true, content: true, response: true, responseCreatedAt: true },
    orderBy: { seq: "desc" },
  });
  return (await withCurrentAnswers(scope, rows, locale)).flatMap(({ answers }) =>
    answers.map((answer) => ({ ...answer, ...abridge(answer) })),
  );
}

function choicesOf(item: RequestItem): Exclude<FormFieldAnswer, string[]>[] {
  if (!("settings" in item)) return [];
  const { settings } = item;
  if ("options" in settings) return settings.options;
  if ("maxRating" in settings)
    return Array.from({ length: settings.maxRating }, (_, index) => settings.maxRating - index);
  return settings["@type"] === "BooleanFormFieldSettings" ? [true, false] : [];
}

function kindOf(item: RequestItem): FormSummary["questions"][number]["kind"] {
  if (choicesOf(item).length > 0) return "choice";
  if ("settings" in item)
    return /^(Integer|Double)/.test(item.settings["@type"]) ? "number" : "text";
  if ("consent" in item) return "consent";
  if (asksForFile(item)) return "file";
  return "query" in item || "freeText" in item ? "text" : "confirmation";
}
