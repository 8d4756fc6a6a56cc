import { z } from "zod";
import { localized, type Localized } from "./locale";
import { readIsoDate, text, typed } from "./primitives";

export const MAX_ANSWER_LENGTH = 4096;

const length = z.int().min(0).max(MAX_ANSWER_LENGTH).optional();
const unit = text(MAX_ANSWER_LENGTH).optional();

export const formFieldSettingsSchema = z
  .discriminatedUnion("@type", [
    typed("StringFormFieldSettings", {
      min: length,
      max: length,
      allowNewlines: z.boolean().optional(),
    }),
    typed("IntegerFormFieldSettings", { min: z.int().optional(), max: z.int().optional(), unit }),
    typed("DoubleFormFieldSettings", {
      min: z.number().optional(),
      max: z.number().optional(),
      unit,
    }),
    typed("BooleanFormFieldSettings", {}),
    typed("DateFormFieldSettings", {}),
    typed("RatingFormFieldSettings", { maxRating: z.int().min(5).max(10) }),
    typed("SelectionFormFieldSettings", {
      options: z.array(text(MAX_ANSWER_LENGTH, 1)),
      allowMultipleSelection: z.boolean().optional(),
    }),
  ])
  .meta({ id: "FormFieldSettings" });

export const formFieldAnswerSchema = z.union([
  text(MAX_ANSWER_LENGTH, 1),
  z.number(),
  z.boolean(),
  z.array(text(MAX_ANSWER_LENGTH)),
]);

export type FormFieldSettings = z.output<typeof formFieldSettingsSchema>;
export type FormFieldAnswer = z.output<typeof formFieldAnswerSchema>;

/** Why nobody could answer a field with these settings, and which of them is at fault. */
export function settingsProblem(
  settings: FormFieldSettings,
): { field: string; problem: Localized } | undefined {
  if ("max" in settings && (settings.max ?? Infinity) < (settings.min ?? -Infinity)) {
    const problem = localized(
      "The maximum must not be below the minimum.",
      "Das Maximum darf nicht unter dem Minimum liegen.",
    );
    return { field: "max", problem };
  }
  if ("options" in settings) {
    const { options } = settings;
    if (options.length > 0 && new Set(options).size === options.length) return undefined;
    const problem = localized(
      "Give at least one option, and none twice.",
      "Geben Sie mindestens eine Option an, und keine doppelt.",
    );
    return { field: "options", problem };
  }
  return undefined;
}

/** Why an answer does not fit its field. */
export function answerProblem(
  settings: FormFieldSettings,
  answer: FormFieldAnswer,
): Localized | undefined {
  switch (settings["@type"]) {
    case "StringFormFieldSettings":
      if (typeof answer !== "string") return localized("Must be text.", "Muss Text sein.");
      return outOfBounds(answer.length, settings, localized(" characters long", " Zeichen lang"));
    case "IntegerFormFieldSettings":
      return wholeNumberProblem(answer, settings);
    case "RatingFormFieldSettings":
      return wholeNumberProblem(answer, { min: 1, max: settings.maxRating });
    case "DoubleFormFieldSettings":
      if (typeof answer === "number") return outOfBounds(answer, settings);
      return localized("Must be a number.", "Muss eine Zahl sein.");
    case "BooleanFormFieldSettings":
      if (typeof answer === "boolean") return undefined;
      return localized("Must be true or false.", "Muss ja oder nein sein.");
    case "DateFormFieldSettings":
      // The answer travels as it was written, so it has to be strict ISO 8601, with its T.
      if (typeof answer === "string" && !answer.includes(" ") && readIsoDate(answer))
        return undefined;
      return localized("Must be an ISO 8601 date.", "Muss ein Datum nach ISO 8601 sein.");
    case "SelectionFormFieldSettings":
      return selectionProblem(answer, settings.options, settings.allowMultipleSelection);
  }
}

interface Bounds {
  min?: number;
  max?: number;
}

function wholeNumberProblem(answer: FormFieldAnswer, bounds: Bounds) {
  if (typeof answer === "number" && Number.isInteger(answer)) return outOfBounds(answer, bounds);
  return localized("Must be a whole number.", "Muss eine ganze Zahl sein.");
}

function outOfBounds(amount: number, { min, max }: Bounds, { en, de } = localized("", "")) {
  if (min !== undefined && amount < min) {
    return localized(`Must be at least ${min}${en}.`, `Muss mindestens ${min}${de} sein.`);
  }
  if (max !== undefined && amount > max) {
    return localized(`Must be at most ${max}${en}.`, `Darf höchstens ${max}${de} sein.`);
  }
  return undefined;
}

function selectionProblem(answer: FormFieldAnswer, options: string[], isMultiple = false) {
  const offered = new Set(options.map((option) => option.normalize()));
  const isOffered = (entry: unknown) => typeof entry === "string" && offered.has(entry.normalize());
  if (!isMultiple) {
    if (isOffered(answer)) return undefined;
    return localized("Must be one of the options.", "Muss eine der Optionen sein.");
  }
  if (Array.isArray(answer) && answer.every(isOffered)) return undefined;
  return localized("Must be a list of the options.", "Muss eine Liste der Optionen sein.");
}
