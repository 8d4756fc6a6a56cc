import { localized, type Locale } from "@/protocol/content/locale";
import { contactStatusLabels, requestOutcomeLabels } from "@/protocol/content/status-labels";
import type { ReadContext } from "@/server/core/context";
import { wasWithdrawn } from "@/server/features/forms/withdraw";
import type { CsvCell } from "@/server/spreadsheet/write-csv";
import { wasLeftEmpty, type Answer } from "./answers";
import { findResponses, type FoundResponse, type ResponseFilter } from "./find-responses";
import { Columns } from "./questions";

const headers = {
  name: localized("Name", "Name"),
  outcome: localized("Response", "Antwort"),
  answeredAt: localized("Answered (UTC)", "Beantwortet (UTC)"),
  status: localized("Contact", "Kontakt"),
  address: localized("enmeshed address", "enmeshed-Adresse"),
  request: localized("Request id", "Anfrage-ID"),
};

const changedSince = localized("Originally answered", "Ursprünglich geantwortet");
const withdrawn = localized("Withdrawn", "Zurückgezogen");
const replaced = localized("Replaced by a later answer", "Durch spätere Antwort ersetzt");

/** A header, then a row for each Response. It reads twice, as the header needs every question. */
export async function* responseRows(
  scope: ReadContext,
  filter: ResponseFilter,
): AsyncGenerator<CsvCell[], void> {
  const { locale } = filter;
  const columns = new Columns();
  const seen = new Set<number>();
  let hasChanges = false;
  for await (const { seq, answers } of findResponses(scope, filter)) {
    hasChanges ||= answers.some(({ original }) => original);
    seen.add(seq);
    columns.add(answers);
  }

  const [name, ...trailing] = Object.values(headers).map((header) => header[locale]);
  yield [
    name,
    ...columns.labels.values(),
    ...trailing,
    ...(hasChanges ? [changedSince[locale]] : []),
  ];

  for await (const found of findResponses(scope, filter)) {
    if (!seen.has(found.seq)) continue;
    const answers = new Map(found.answers.map((answer) => [answer.key, cellOf(answer)]));
    yield [
      found.person.name,
      ...[...columns.labels.keys()].map((key) => answers.get(key)),
      ...trailingCells(found, locale),
      ...(hasChanges ? [originalsOf(found)] : []),
    ];
  }
}

function originalsOf({ answers }: FoundResponse): string {
  return answers
    .flatMap(({ label, original }) => (original ? `${label}: ${original.text}` : []))
    .join("\n");
}

function trailingCells(found: FoundResponse, locale: Locale): CsvCell[] {
  const { contact, peer } = found.person;
  const outcome = (found.responseResult ?? found.status) as keyof typeof requestOutcomeLabels;
  const label = wasWithdrawn(found) ? withdrawn : requestOutcomeLabels[outcome];
  return [
    (found.isReplaced ? replaced : label)[locale],
    found.responseCreatedAt?.toISOString().slice(0, 19).replace("T", " "),
    contact && contactStatusLabels[contact.status][locale],
    peer,
    found.id,
  ];
}

/** Numbers and dates in a form that a spreadsheet can sort and calculate with. */
export function cellOf({ value, text }: Pick<Answer, "value" | "text">): CsvCell {
  if (wasLeftEmpty({ value, text })) return "";
  if (typeof value === "number") return value;
  if (typeof value !== "object" || Array.isArray(value)) return text;
  if (value["@type"] === "BirthDate") {
    return [value.year, value.month, value.day]
      .map((part) => String(part).padStart(2, "0"))
      .join("-");
  }
  return "value" in value && typeof value.value === "number" ? value.value : text;
}

/** A JSON array, piece by piece, with every value exactly as it was sent, and what has changed since. */
export async function* responseJson(
  scope: ReadContext,
  filter: ResponseFilter,
): AsyncGenerator<string, void> {
  let separator = "";
  yield "[";
  for await (const found of findResponses(scope, filter)) {
    const entry = {
      requestId: found.id,
      peer: found.peer,
      name: found.person.name,
      relationshipStatus: found.person.contact?.status ?? null,
      status: found.status,
      result: found.responseResult,
      answeredAt: found.responseCreatedAt,
      isReplaced: found.isReplaced,
      answers: found.answers.map(({ key, label, item, original, withdrawnAt, ...current }) => ({
        key,
        question: "consent" in item ? item.consent : label,
        accepted: (original ?? current).accepted,
        value: (original ?? current).value,
        currentValue: original && current.value,
        withdrawnAt,
      })),
    };
    yield `${separator}\n${JSON.stringify(entry)}`;
    separator = ",";
  }
  yield "\n]\n";
}
