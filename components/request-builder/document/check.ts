import { draftAt, isDraft, textAt, valueAt, type Draft } from "@/components/content/draft";
import { contentMessages } from "@/components/content/messages";
import { startsWith, type FieldProblem, type Problems } from "@/components/content/problems";
import { relationshipTemplateContentSchema } from "@/protocol/content/carriers";
import type { FieldPath } from "@/protocol/content/errors";
import { formFieldSettingsSchema, settingsProblem } from "@/protocol/content/form-fields";
import type { Locale } from "@/protocol/content/locale";
import { tryParse } from "@/protocol/content/parse";
import { controlMessages } from "../items/control-messages";
import { controlsOf } from "../items/describe-item";
import { audiences } from "./form-document";
import { toOutline, type Entry } from "./outline";

/** What the browser can tell about a form at each keystroke. The server adds what takes its data. */
export function checkContent(content: Draft, locale: Locale): Problems {
  const t = controlMessages[locale];
  const plain = audiences.flatMap((audience) =>
    isDraft(content[audience])
      ? listProblems(
          toOutline(draftAt(content, audience)).entries,
          [audience],
          t.emptyRequest,
          locale,
        )
      : [],
  );
  const typed = { "@type": "RelationshipTemplateContent", ...content };
  const { problems } = tryParse(relationshipTemplateContentSchema, typed, locale);
  return [
    ...plain,
    ...problems.filter(({ path }) => !plain.some((known) => startsWith(path, known.path))),
  ];
}

function listProblems(
  entries: readonly Entry[],
  parent: FieldPath,
  whenEmpty: string,
  locale: Locale,
): FieldProblem[] {
  if (entries.length === 0) return [{ path: [...parent, "items"], message: whenEmpty }];
  return entries.flatMap(({ fields, children }, index) => {
    const at = [...parent, "items", index];
    if (children) return listProblems(children, at, controlMessages[locale].emptyGroup, locale);
    return itemProblems(fields, locale).map(({ path, message }) => ({
      path: [...at, ...path],
      message,
    }));
  });
}

/** enmeshed would take a consent without a text, but nobody means to send one. */
function itemProblems(item: Draft, locale: Locale): FieldProblem[] {
  const blanks = controlsOf(item)
    .filter(({ input, optional }) => !optional && (input === "text" || input === "longText"))
    .filter(({ path }) => textAt(item, ...path).trim() === "")
    .map(({ path }) => ({ path, message: contentMessages[locale].blank }));

  const settings = formFieldSettingsSchema.safeParse(item.settings).data;
  const unanswerable = settings && settingsProblem(settings);
  if (!unanswerable) return blanks;
  return [
    ...blanks,
    { path: ["settings", unanswerable.field], message: unanswerable.problem[locale] },
  ];
}

/** Whether a problem only says that a field has not been filled in yet. */
export function isAboutBlank(fields: Draft, { path }: FieldProblem): boolean {
  const value = valueAt(fields, path);
  return value === undefined || value === "" || (Array.isArray(value) && value.length === 0);
}
