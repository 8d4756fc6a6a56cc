import { createReadStream, existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { BSON } from "mongodb";
import { PairlineError } from "@/protocol/content/errors";
import { damaged, noSuchDatabase, refusal, type Document, type Source } from "./source";

/** MongoDB's limit for a document, with the room that it keeps for itself. */
const MAX_DOCUMENT_BYTES = 16 * 1024 * 1024 + 16 * 1024;

/** What `mongodump --out` wrote, with or without `--gzip`: that folder, or one database's in it. */
export function openDump(path: string, database: string): Source {
  if (!existsSync(path) || !statSync(path).isDirectory()) {
    throw refusal(
      "sourceUnreadable",
      `${path} is no folder. Give a mongodb:// URL, or the folder that mongodump --out wrote.`,
    );
  }
  const folder = [join(path, database), path].find((one) => fileOf(one, "AccountInfo"));
  if (!folder) {
    const found = readdirSync(path).filter((name) => fileOf(join(path, name), "AccountInfo"));
    throw noSuchDatabase(database, path, found);
  }

  return {
    name: folder,
    close: () => Promise.resolve(),
    async *documents(collection) {
      const file = fileOf(folder, collection);
      if (file) yield* readBson(file);
      else if (fileOf(folder, collection, "metadata.json"))
        throw damaged(join(folder, `${collection}.bson`), "is missing");
    },
  };
}

function fileOf(folder: string, collection: string, ending = "bson"): string | undefined {
  const plain = join(folder, `${collection}.${ending}`);
  return [plain, `${plain}.gz`].find((file) => existsSync(file));
}

/** A `.bson` file is documents end to end, each beginning with its own length. */
async function* readBson(file: string): AsyncGenerator<Document> {
  const bytes = createReadStream(file, { highWaterMark: 256 * 1024 });
  const stream: Readable = file.endsWith(".gz")
    ? pipeline(bytes, createGunzip(), () => undefined)
    : bytes;

  let rest = Buffer.alloc(0);
  try {
    for await (const chunk of stream) {
      rest = Buffer.concat([rest, chunk as Buffer]);
      while (rest.length >= 4) {
        const length = rest.readInt32LE(0);
        if (length < 5 || length > MAX_DOCUMENT_BYTES) throw damaged(file, "is not BSON");
        if (rest.length < length) break;
        yield BSON.deserialize(rest.subarray(0, length));
        rest = rest.subarray(length);
      }
    }
  } catch (cause) {
    if (cause instanceof PairlineError || !(cause instanceof Error)) throw cause;
    throw damaged(file, `cannot be read (${cause.message})`, cause);
  }
  if (rest.length > 0) throw damaged(file, "is cut off");
}
