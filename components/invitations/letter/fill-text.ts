/** A text with one row's cells in place of its `{{Column name}}`, to show as an example. */
export function fillText(
  text: string,
  columns: readonly string[],
  cells: readonly string[] = [],
): string {
  const names = columns.map((column) => column.toLowerCase());
  return text.replace(
    /\{\{([^{}]+)\}\}/g,
    (placeholder, name: string) => cells[names.indexOf(name.trim().toLowerCase())] ?? placeholder,
  );
}
