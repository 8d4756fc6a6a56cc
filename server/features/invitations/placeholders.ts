import { invalidValue, type FieldPath } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { quote, suggestion } from "@/protocol/content/nearest";
import { headingKey } from "@/server/spreadsheet/grid";

const placeholder = /\{\{([^{}]{1,220})\}\}/g;

/** The column names in a text such as `Dear {{First name}}`. */
export function placeholdersIn(text: string): string[] {
  return Array.from(text.matchAll(placeholder), ([, name = ""]) => name.trim());
}

/** The position of a column, in whatever letter case and spacing it is named, or -1. */
export function columnIndex(columns: readonly string[], name: string): number {
  const key = headingKey(name);
  return columns.findIndex((column) => headingKey(column) === key);
}

export function firstColumnIn(text: string, columns: readonly string[]): number {
  const [name] = placeholdersIn(text);
  return name === undefined ? -1 : columnIndex(columns, name);
}

/** The column that a text consists of, with nothing beside it, or -1. */
export function soleColumnIn(text: string, columns: readonly string[]): number {
  return /^\s*\{\{[^{}]+\}\}\s*$/.test(text) ? firstColumnIn(text, columns) : -1;
}

export function requireColumn(columns: readonly string[], name: string, path: FieldPath): number {
  const column = columnIndex(columns, name);
  if (column >= 0) return column;
  throw invalidValue(path, noSuchColumn(name, columns));
}

export function noSuchColumn(name: string, columns: readonly string[]) {
  const help = suggestion(name, columns);
  return localized(
    `The list has no column ${quote(name)}. ${help.en}`,
    `Die Liste hat keine Spalte ${quote(name)}. ${help.de}`,
  );
}

/** Prepares a text for many rows. A cell is put in as it is, even if it looks like a placeholder. */
export function compileText(text: string, columns: readonly string[]) {
  const parts = text
    .split(placeholder)
    .map((part, position) => (position % 2 === 0 ? part : columnIndex(columns, part)));
  return (cells: readonly string[]): string =>
    parts.map((part) => (typeof part === "string" ? part : (cells[part] ?? ""))).join("");
}
