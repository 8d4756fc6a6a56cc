import type { Report } from "@/server/features/import/report";
import type { Progress } from "@/server/features/import/write-store";

const WIDTH = 30;

const number = (value: number) => value.toLocaleString("en");

/** Redraws one line on a terminal. Into a file or a pipe, it writes a line for each tenth. */
export function progressBar(out: NodeJS.WriteStream = process.stderr): Progress {
  let tenths = -1;
  return ({ done, total }) => {
    if (total === undefined) {
      if (out.isTTY) out.write(`\rReading ${number(done)} documents`);
      return;
    }
    const share = Math.min(1, done / total);
    const bar = "#".repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, "-");
    const line = `[${bar}] ${Math.floor(share * 100)}% of ${number(total)} documents`;
    if (out.isTTY) out.write(`\r${line}${done === total ? "\n" : ""}`);
    else if (Math.floor(share * 10) > tenths) out.write(`${line}\n`);
    tenths = Math.floor(share * 10);
  };
}

export function describeReport({ address, imported, lost, firstStart }: Report): string {
  const section = (heading: string, counts: Map<string, number>) => [
    "",
    heading,
    ...[...counts].map(([what, count]) => `${number(count).padStart(9)}  ${what}`),
    ...(counts.size === 0 ? ["  nothing"] : []),
  ];
  return [
    `Identity: ${address}`,
    ...section("Carried over:", imported),
    ...section("Not carried over:", lost),
    ...section("At the first start:", firstStart),
    "",
  ].join("\n");
}
