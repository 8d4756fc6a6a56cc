import { defineMessages } from "@/components/i18n/define-messages";
import type { Locale } from "@/protocol/content/locale";
import { MAX_JSON_BYTES, type JsonProblem } from "./read-json";

const maxKilobytes = MAX_JSON_BYTES / 1000;

const messages = defineMessages({
  en: {
    empty: "There is nothing here to read.",
    tooLarge: `A form may be at most ${maxKilobytes} kB.`,
    tooDeep: "This JSON is nested too deeply to be a form.",
    noRequest: 'This JSON holds no Request. A Request has a list named "items".',
    encoding: "This is not a Unicode text file. Save it as UTF-8 and try again.",
    syntax: (line: number, column: number) =>
      `This is not valid JSON at line ${line}, column ${column}.`,
    notAnObject: (path: string) => `${path} must be an object in curly brackets.`,
    notAList: (path: string) => `${path} must be a list in square brackets.`,
  },
  de: {
    empty: "Hier steht nichts, was sich lesen ließe.",
    tooLarge: `Ein Formular darf höchstens ${maxKilobytes} kB groß sein.`,
    tooDeep: "Dieses JSON ist für ein Formular zu tief verschachtelt.",
    noRequest: 'Dieses JSON enthält keinen Request. Ein Request hat eine Liste namens "items".',
    encoding:
      "Das ist keine Unicode-Textdatei. Speichern Sie sie als UTF-8 und versuchen Sie es erneut.",
    syntax: (line, column) => `Das ist ab Zeile ${line}, Spalte ${column} kein gültiges JSON.`,
    notAnObject: (path) => `${path} muss ein Objekt in geschweiften Klammern sein.`,
    notAList: (path) => `${path} muss eine Liste in eckigen Klammern sein.`,
  },
});

export function describeJsonProblem(problem: JsonProblem, locale: Locale): string {
  const t = messages[locale];
  if (problem.kind === "syntax") return t.syntax(problem.line, problem.column);
  return "path" in problem ? t[problem.kind](problem.path) : t[problem.kind];
}
