import { z } from "zod";
import { locales, localized, type Locale, type Localized } from "@/protocol/content/locale";
import type { Request } from "@/protocol/content/requests";
import type { Answer } from "@/server/features/responses/answers";
import { cellOf } from "@/server/features/responses/export-responses";
import { questionsOf } from "@/server/features/responses/questions";
import type { ReadContext } from "@/server/core/context";
import { writeCsv, type CsvCell } from "@/server/spreadsheet/write-csv";
import { getListRow, recipeOf, type ListRow } from "./get";
import type { Invitation, InvitationStatus } from "./objects";
import { eachRow, rowFilterSchema } from "./rows";
import type { RowFilter } from "./status";

export interface Export {
  filename: string;
  mimetype: string;
  chunks: AsyncGenerator<string | Buffer, void>;
}

export const answersQuerySchema = rowFilterSchema.extend({
  language: z.enum(locales).default("en").describe("German files are separated by semicolons."),
});

export const linksQuerySchema = answersQuerySchema.omit({ status: true }).extend({
  withPins: z.stringbool({ truthy: ["true"], falsy: ["false"] }).default(false),
});

const statusWords: Record<InvitationStatus, Localized> = {
  Waiting: localized("not invited yet", "noch nicht eingeladen"),
  Invited: localized("invited", "eingeladen"),
  Pending: localized("pending", "beantwortet, wartet auf Sie"),
  Active: localized("active", "beantwortet"),
  Rejected: localized("rejected", "abgelehnt"),
  Expired: localized("expired", "abgelaufen"),
  Ended: localized("ended", "beendet"),
  Skipped: localized("skipped", "übersprungen"),
};

const words = {
  en: {
    status: "Invitation status",
    answeredAt: "Answered (UTC)",
    corrected: "Corrected",
    answer: "answer",
    peer: "enmeshed address",
    validUntil: "Valid until",
    answers: "answers",
    links: "links",
  },
  de: {
    status: "Status der Einladung",
    answeredAt: "Beantwortet (UTC)",
    corrected: "Berichtigt",
    answer: "Antwort",
    peer: "enmeshed-Adresse",
    validUntil: "Gültig bis",
    answers: "Antworten",
    links: "Links",
  },
};

/** The rows of the file, each with its status, its answers, and which of them were corrected. */
export async function exportAnswers(
  scope: ReadContext,
  id: string,
  { language, ...filter }: z.output<typeof answersQuerySchema>,
): Promise<Export> {
  const list = await getListRow(scope, id);
  return csvFile(
    `${list.name} - ${words[language].answers}`,
    answerRows(scope, list, filter, language),
    language,
  );
}

/** The codes that can still be answered, for mail merge. */
export async function exportLinks(
  scope: ReadContext,
  id: string,
  { language, withPins, ...filter }: z.output<typeof linksQuerySchema>,
): Promise<Export> {
  const list = await getListRow(scope, id);
  const { columns } = recipeOf(list);

  async function* rows() {
    yield [...columns, "Link", words[language].validUntil, ...(withPins ? ["PIN"] : [])];
    for await (const { cells, link, lastDay, pin } of eachRow(scope, list, {
      ...filter,
      status: "Invited",
    })) {
      yield [...cells, link, lastDay, ...(withPins ? [pin] : [])];
    }
  }
  return csvFile(`${list.name} - ${words[language].links}`, rows(), language);
}

async function* answerRows(
  scope: ReadContext,
  list: ListRow,
  filter: RowFilter,
  locale: Locale,
): AsyncGenerator<CsvCell[]> {
  const { columns } = recipeOf(list);
  const labels = answerLabels(list, locale);
  const withIsoDates = (await import("./plan/iso-dates")).isoDateWriter(recipeOf(list));
  const t = words[locale];
  yield [
    ...columns,
    t.status,
    t.answeredAt,
    t.corrected,
    ...labels.all.map((label) => `${label} (${t.answer})`),
    t.peer,
  ];

  for await (const invitation of eachRow(scope, list, filter, locale)) {
    const own = invitation.isKnownContact ? labels.known : labels.new;
    const corrected = own.filter(
      (_, position) => invitation.answers[position]?.correctedFrom !== undefined,
    );
    const cells = withIsoDates(invitation);
    yield [
      // A skipped row may have had too many cells, which must not push the rest aside.
      ...cells.slice(0, columns.length - 1),
      cells.slice(columns.length - 1).join(", "),
      statusWords[invitation.status][locale],
      invitation.answeredAt?.slice(0, 19).replace("T", " "),
      corrected.join(", "),
      ...labels.all.map((label) => answerCell(invitation.answers[own.indexOf(label)])),
      invitation.peer,
    ];
  }
}

/** From the form and not from the answers, whose wording may differ from row to row. */
function answerLabels(list: ListRow, locale: Locale) {
  const { form } = recipeOf(list);
  const [forNew = [], known = []] = [form.onNewRelationship, form.onExistingRelationship].map(
    (request) => {
      const questions = request ? questionsOf(request as Request, locale) : [];
      const labels = questions.map(({ label, item }) => {
        // What we share, such as our own name, is no answer of theirs.
        if (item["@type"] === "ShareAttributeRequestItem") return "";
        return "consent" in item && !item.title ? item.consent.replace(/\s+/g, " ") : label;
      });
      return labels.map((label, position) => {
        const earlier = labels.slice(0, position).filter((other) => other === label).length;
        return earlier === 0 || !label ? label : `${label} ${earlier + 1}`;
      });
    },
  );
  return { new: forNew, known, all: [...new Set([...forNew, ...known])].filter(Boolean) };
}

function answerCell(answer: Invitation["answers"][number] | undefined): CsvCell {
  return answer && cellOf(answer as Pick<Answer, "value" | "text">);
}

function csvFile(name: string, rows: AsyncIterable<CsvCell[]>, locale: Locale): Export {
  const chunks = writeCsv(rows, { separator: locale === "de" ? ";" : "," });
  return { filename: `${name}.csv`, mimetype: "text/csv; charset=utf-8", chunks };
}
