import type { Collection } from "./collection";
import type { Document, Source } from "./source";

/**
 * Reads a collection once, to give each document its place by age: lists follow that order, which
 * a dump or a restored database need not have. A document that a newer one replaces gets 0.
 */
export async function survey(
  source: Source,
  { name, key = ({ id }) => [id], time = ({ createdAt }) => createdAt }: Collection,
  see: (document: Document) => void,
): Promise<Uint32Array> {
  const times: number[] = [];
  const newest = new Map<string, number>();
  const timeAt = (index: number) => times[index] ?? 0;

  for await (const document of source.documents(name)) {
    see(document);
    const index = times.push(Date.parse(String(time(document))) || 0) - 1;
    const identifier = JSON.stringify(key(document));
    const rival = newest.get(identifier);
    if (rival === undefined || timeAt(rival) <= timeAt(index)) newest.set(identifier, index);
  }

  const places = new Uint32Array(times.length);
  const oldestFirst = Uint32Array.from(newest.values()).sort(
    (a, b) => timeAt(a) - timeAt(b) || a - b,
  );
  oldestFirst.forEach((index, position) => (places[index] = position + 1));
  return places;
}
