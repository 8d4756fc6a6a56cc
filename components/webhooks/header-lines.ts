/** Reads lines of the form `Name: value`. `badLine` counts from 1. */
export function parseHeaderLines(text: string): {
  headers?: Record<string, string>;
  badLine?: number;
} {
  const entries: [string, string][] = [];
  for (const [index, line] of text.split("\n").entries()) {
    if (line.trim() === "") continue;
    const colon = line.indexOf(":");
    if (colon < 1) return { badLine: index + 1 };
    entries.push([line.slice(0, colon).trim(), line.slice(colon + 1).trim()]);
  }
  return { headers: Object.fromEntries(entries) };
}
