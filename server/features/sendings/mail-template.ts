import { localized, type Locale, type Localized } from "@/protocol/content/locale";
import type { Mail } from "@/protocol/content/carriers";
import { invalidValue } from "@/protocol/content/errors";
import { quote, suggestion } from "@/protocol/content/nearest";
import type { ReadContext } from "@/server/core/context";
import {
  briefly,
  cellOf,
  listColumns,
  nameColumn,
  type Column,
} from "@/server/features/contacts/columns";
import { nameInList, type ContactRecord } from "@/server/features/contacts/records";
import {
  columnIndex,
  compileText,
  placeholdersIn,
} from "@/server/features/invitations/placeholders";

/** The characters that would make a filled-in value a link, a heading or emphasis. */
const MARKDOWN_MARKS = /[\\`*_~[\]<>#|&]/g;

/** A Mail whose placeholders have been looked up. */
export interface MailTemplate {
  subject: string;
  body: string;
  bodyFormat?: Mail["bodyFormat"];
  locale: Locale;
  /** The columns that have each placeholder's name. The first with a value fills it. */
  placeholders: { name: string; columns: string[] }[];
}

/** The columns that can stand as a placeholder, by their label in either language. */
export async function listPlaceholders(scope: ReadContext): Promise<Column[]> {
  return [nameColumn, ...(await listColumns(scope))];
}

export async function compileMail(
  scope: ReadContext,
  mail: Omit<MailTemplate, "placeholders">,
): Promise<MailTemplate> {
  const columns = await listPlaceholders(scope);
  const placeholders = (["subject", "body"] as const).flatMap((field) =>
    [...new Set(placeholdersIn(mail[field]))].map((name) => {
      const named = columns.filter(
        ({ id, label }) => columnIndex([label.en, label.de, id.replace(/^field:/, "")], name) >= 0,
      );
      if (named.length === 0) throw invalidValue([field], unknownPlaceholder(name, columns));
      return { name, columns: named.map(({ id }) => id) };
    }),
  );
  const { subject, body, bodyFormat, locale } = mail;
  return { subject, body, bodyFormat, locale, placeholders };
}

/** One person's Mail. `missing` names a placeholder for which they have no value. */
export function fillMail(
  { subject, body, bodyFormat, locale, placeholders }: MailTemplate,
  name: string | null,
  record: ContactRecord,
) {
  const cell = (column: string) =>
    column === nameColumn.id
      ? (name ?? nameInList(record))
      : cellOf(record, column, briefly(locale));
  const names = placeholders.map((placeholder) => placeholder.name);
  const cells = placeholders.map(({ columns }) => columns.map(cell).find(Boolean) ?? "");
  const asText = (text: string) =>
    bodyFormat === "Markdown" ? text.replace(MARKDOWN_MARKS, "\\$&") : text;
  return {
    subject: compileText(subject, names)(cells.map((text) => text.replace(/\s+/g, " "))),
    body: compileText(body, names)(cells.map(asText)),
    bodyFormat,
    missing: names[cells.indexOf("")],
  };
}

function unknownPlaceholder(name: string, columns: Column[]): Localized {
  const help = (locale: Locale) =>
    suggestion(
      name,
      columns.map(({ label }) => label[locale]),
    )[locale];
  return localized(
    `No contact has a value for ${quote(name)}. ${help("en")}`,
    `Kein Kontakt hat einen Wert für ${quote(name)}. ${help("de")}`,
  );
}
