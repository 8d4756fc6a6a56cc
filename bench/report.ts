import { median } from "./statistics";

/** Three significant digits, or none after the point. */
export function figure(value: number): string {
  if (Number.isNaN(value)) return "n/a";
  return value.toLocaleString(
    "en",
    value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );
}

/** The median, then the lowest and the highest. */
export function spread(samples: readonly number[]): string {
  return `${figure(median(samples))} (${figure(Math.min(...samples))} to ${figure(Math.max(...samples))})`;
}

/** Prints Markdown, so that the output can go into the docs as it is. */
export function printTable(title: string, rows: readonly Record<string, string>[]): void {
  const header = Object.keys(rows[0] ?? {});
  const lines = [header, ...rows.map((row) => Object.values(row))];
  const widths = header.map((_, column) =>
    Math.max(...lines.map((line) => line[column]?.length ?? 0)),
  );
  lines.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  const table = lines.map(
    (line) => `| ${line.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`,
  );
  console.log(`\n### ${title}\n\n${table.join("\n")}`);
}

/** Goes to standard error, apart from the results. */
export function progress(text: string): void {
  console.error(`  ${Math.round(process.uptime())} s: ${text}`);
}
