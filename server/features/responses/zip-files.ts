import { Zip, ZipPassThrough } from "fflate";
import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import type { Context } from "@/server/core/context";
import { fetchFile, filesIn } from "./files";
import { findResponses, type ResponseFilter } from "./find-responses";

/** Below the 65,535 entries and 4 GB that a ZIP without its 64-bit extension can hold. */
const limits = { files: 20_000, bytes: 2_000_000_000 };

const words = {
  missing: localized("Missing files.txt", "Fehlende Dateien.txt"),
  full: localized(
    "The ZIP is full at 20,000 files or 2 GB. Filter the responses to get the rest.",
    "Die ZIP-Datei ist mit 20.000 Dateien oder 2 GB voll. Filtern Sie die Antworten, um den Rest zu erhalten.",
  ),
};

/**
 * The Files in the Responses that fit the filter, as `<question>/<person> - <filename>`. One File is
 * in memory at a time. Those that cannot be fetched are listed, with the reason, in a text file.
 */
export async function* zipFiles(
  ctx: Context,
  filter: ResponseFilter,
): AsyncGenerator<Uint8Array, void> {
  const { locale } = filter;
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  const taken = new Set<string>();
  const missing: string[] = [];
  let bytes = 0;

  function add(path: string, content: Uint8Array): void {
    const entry = new ZipPassThrough(unique(path, taken));
    zip.add(entry);
    entry.push(content, true);
    bytes += content.length;
  }

  responses: for await (const { person, answers } of findResponses(ctx, filter)) {
    for (const answered of filesIn(answers)) {
      if (taken.size >= limits.files || bytes >= limits.bytes) {
        missing.push(words.full[locale]);
        break responses;
      }
      const start = `${safe(answered.label)}/${safe(person.name ?? person.peer.slice(-6))}`;
      try {
        const { file, content } = await fetchFile(ctx, answered);
        add(`${start} - ${safe(file.filename)}`, content);
      } catch (error) {
        if (!(error instanceof PairlineError)) throw error;
        missing.push(`${start}: ${error.wording[locale]}`);
      }
      yield* chunks.splice(0);
    }
  }
  if (missing.length > 0) add(words.missing[locale], Buffer.from(missing.join("\r\n")));
  zip.end();
  yield* chunks;
}

/** People choose these names, so none may leave its folder, hide its ending or be too long to unpack. */
function safe(name: string): string {
  const letters = [
    ...name.replace(/[\p{Cc}\p{Cf}/\\:*?"<>|]/gu, "_").replace(/^[.\s]+|[.\s]+$/g, ""),
  ];
  const short =
    letters.length > 60 ? [...letters.slice(0, 45), "…", ...letters.slice(-14)] : letters;
  return short.join("") || "_";
}

/** Namesakes get a number before the ending. Case is ignored, as it is on Windows and macOS. */
function unique(path: string, taken: Set<string>): string {
  let candidate = path;
  for (let nth = 2; taken.has(candidate.toLowerCase()); nth++)
    candidate = path.replace(/(\.\w{1,8})?$/, ` (${nth})$1`);
  taken.add(candidate.toLowerCase());
  return candidate;
}
