import { z } from "zod";
import { formatValue } from "@/protocol/content/format-value";
import { localized, type Locale, type Localized } from "@/protocol/content/locale";
import { text } from "@/protocol/content/primitives";
import { identityValueTypeNames, valueTypes } from "@/protocol/content/value-types";
import type { AttributeValue } from "@/protocol/content/value-types";
import type { ReadContext, Step } from "@/server/core/context";
import { columnIndex } from "@/server/features/invitations/placeholders";
import { FURTHER_REFERENCE, type ContactRecord } from "./records";

/** The register offers this many columns. Values of further ones still show on a contact's page. */
const MAX_COLUMNS = 200;

export const columnIdsSchema = z.array(text(230, 1)).max(MAX_COLUMNS);

export interface Column {
  id: string;
  label: Localized;
}

export const nameColumn = { id: "name", label: localized("Name", "Name") };
export const statusColumn = { id: "status", label: localized("Status", "Status") };
export const referenceColumn = { id: "reference", label: localized("Reference", "Referenz") };
const groupsColumn = { id: "groups", label: localized("Groups", "Gruppen") };

/** The reference and the groups, the kinds of detail that contacts have shared, and lists' columns. */
export async function listColumns({ db, identity }: ReadContext): Promise<Column[]> {
  const rows = await db.contactColumn.findMany({
    where: { identityId: identity.id },
    orderBy: { seq: "asc" },
  });
  const named = [
    referenceColumn,
    groupsColumn,
    ...identityValueTypeNames
      .map((type) => ({ id: `value:${type}`, label: valueTypes[type].label }))
      .filter(({ id }) => rows.some((row) => row.id === id)),
  ];
  // A list may name the child under "First name", while the parent has shared their own.
  const taken = [nameColumn, statusColumn, ...named].flatMap(({ label }) => [label.en, label.de]);
  const labelFor = (id: string, label: string) =>
    id.startsWith("field:") && columnIndex(taken, label) >= 0
      ? localized(`${label} (list)`, `${label} (Liste)`)
      : localized(label, label);
  return [
    ...named,
    ...rows.flatMap(({ id, label }) => (label ? { id, label: labelFor(id, label) } : [])),
  ];
}

/** Remembers the columns in which these records have a value. */
export async function noteColumns({ db, identity }: Step, records: ContactRecord[]): Promise<void> {
  const used = new Map<string, string | null>();
  for (const { values, fields } of records) {
    for (const { column, value } of values) used.set(column, "title" in value ? value.title : null);
    for (const { heading } of fields) used.set(`field:${heading}`, heading);
  }
  used.delete(`field:${FURTHER_REFERENCE}`);
  const identityId = identity.id;
  const known = await db.contactColumn.findMany({ where: { identityId }, select: { id: true } });
  for (const { id } of known) used.delete(id);
  const rows = [...used].map(([id, label]) => ({ identityId, id, label }));
  await db.insert("ContactColumn", rows.slice(0, Math.max(0, MAX_COLUMNS - known.length)));
}

/** A contact's text in one column. */
export function cellOf(
  { reference, groups, fields, values }: ContactRecord,
  column: string,
  spell: (value: AttributeValue) => string,
): string {
  const under = (id: string) =>
    fields.filter(({ heading }) => `field:${heading}` === id).map(({ value }) => value);
  if (column === referenceColumn.id)
    return [reference, ...under(`field:${FURTHER_REFERENCE}`)].filter(Boolean).join("; ");
  if (column === groupsColumn.id) return groups.map(({ name }) => name).join(", ");
  return [
    ...under(column),
    ...values.filter((detail) => detail.column === column).map(({ value }) => spell(value)),
  ].join("; ");
}

/** Spells a value beside its contact's name, so an address loses its recipient. */
export function briefly(locale: Locale) {
  return (value: AttributeValue) =>
    formatValue("recipient" in value ? { ...value, recipient: "" } : value, locale);
}

export function isoBirthDate({ year, month, day }: Record<"year" | "month" | "day", number>) {
  const twoDigits = (part: number) => String(part).padStart(2, "0");
  return `${String(year).padStart(4, "0")}-${twoDigits(month)}-${twoDigits(day)}`;
}
