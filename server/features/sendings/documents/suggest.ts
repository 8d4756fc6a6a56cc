import type { ReadContext } from "@/server/core/context";
import type { Matching } from "../objects";
import { fitDocuments, stemOf } from "./match";

/** So many of the longest starts and ends that the names share are tried. */
const TRIED = 3;

/** The way of reading these file names that fits most of them. A clerk has to choose it. */
export async function suggestMatching(
  scope: ReadContext,
  documents: { filename: string }[],
  stored: Matching,
): Promise<Matching | undefined> {
  const stems = documents.map(({ filename }) => stemOf(filename));
  const parts = (stems[0] ?? "").split(/([^\p{L}\p{N}]+)/u);
  const gaps = parts.flatMap((_, index) => (index % 2 === 1 ? index : []));
  const shared = (texts: string[], holds: (stem: string, text: string) => boolean) => [
    ...texts
      .filter((text) => /^[^*]{1,100}$/.test(text) && stems.every((stem) => holds(stem, text)))
      .slice(-TRIED),
    "",
  ];
  const befores = shared(
    gaps.map((gap) => parts.slice(0, gap + 1).join("")),
    (stem, text) => stem.startsWith(text),
  );
  const afters = shared(
    gaps.toReversed().map((gap) => parts.slice(gap).join("")),
    (stem, text) => stem.endsWith(text),
  );

  let best: { matching?: Matching; fitting: number } = { fitting: 0 };
  for (const by of ["reference", "name"] as const) {
    for (const before of befores) {
      for (const after of afters) {
        const matching = { ...stored, by, before, after };
        const fits = await fitDocuments(scope, documents, matching);
        const fitting = fits.filter(({ isClear }) => isClear).length;
        if (fitting > best.fitting) best = { matching, fitting };
      }
    }
  }
  const isNew = (["by", "before", "after"] as const).some(
    (part) => best.matching?.[part] !== stored[part],
  );
  return isNew ? best.matching : undefined;
}
