import { z } from "zod";
import { localized } from "@/protocol/content/locale";
import { quote } from "@/protocol/content/nearest";
import { inBatches } from "@/server/core/attributes/batches";
import { transact, type Context } from "@/server/core/context";
import { MAX_SELECTED } from "@/server/features/contacts/selection";
import type { Sending } from "../objects";
import { editDraft, getDraft } from "./draft";
import { badUpload, readUpload, type UploadedDocument } from "./read-upload";

const MAX_TOTAL_BYTES = 4 * 2 ** 30;
/** Documents are stored in transactions of about this size, so that other writes get their turn. */
const TRANSACTION_BYTES = 4_000_000;

export const uploadDocumentsSchema = z.strictObject({
  file: z.union([z.file(), z.array(z.file()).max(500)]).describe("PDFs, or ZIPs of PDFs."),
});

/** Adds PDFs to a Draft, and matches them. If one is refused, none of this upload stays. */
export function uploadDocuments(
  ctx: Context,
  id: string,
  { file }: z.output<typeof uploadDocumentsSchema>,
): Promise<Sending> {
  // One upload at a time bounds the memory that they take, and keeps the totals below true.
  return ctx.database.exclusively(`documents:${ctx.identity.id}`, async () => {
    const { seq: sendingSeq } = await getDraft(ctx, id);
    const documents: UploadedDocument[] = [];
    for (const one of [file].flat())
      documents.push(...(await readUpload(one.name, Buffer.from(await one.arrayBuffer()))));
    await assertRoom(ctx, sendingSeq, documents);

    try {
      await store(ctx, id, documents);
    } catch (error) {
      await transact(ctx, async ({ db }) => {
        for (const names of inBatches(documents.map(({ filename }) => filename)))
          await db.sendingDocument.deleteMany({ where: { sendingSeq, filename: { in: names } } });
      });
      throw error;
    }
    return editDraft(ctx, id, () => Promise.resolve());
  });
}

async function assertRoom({ db }: Context, sendingSeq: number, added: UploadedDocument[]) {
  const stored = await db.sendingDocument.findMany({
    where: { sendingSeq },
    select: { filename: true, size: true },
  });
  const all = [...stored, ...added];
  if (all.length > MAX_SELECTED || all.reduce((sum, { size }) => sum + size, 0) > MAX_TOTAL_BYTES) {
    const message = localized(
      "A sending takes at most 20,000 documents, of 4 GB together.",
      "Ein Versand nimmt höchstens 20.000 Dokumente mit zusammen 4 GB auf.",
    );
    throw badUpload(message, 413);
  }
  const names = new Set<string>();
  for (const { filename } of all) {
    if (names.size < names.add(filename).size) continue;
    throw badUpload(
      localized(
        `There are two documents named ${quote(filename)}. Remove or rename one.`,
        `Zwei Dokumente heißen ${quote(filename)}. Entfernen Sie eines, oder benennen Sie es um.`,
      ),
    );
  }
}

async function store(ctx: Context, id: string, documents: UploadedDocument[]): Promise<void> {
  let [rows, bytes] = [[] as { filename: string; size: number; content: Buffer }[], 0];
  for (const [position, document] of documents.entries()) {
    rows.push({ filename: document.filename, size: document.size, content: await document.read() });
    bytes += document.size;
    if (bytes < TRANSACTION_BYTES && position < documents.length - 1) continue;

    const batch = rows;
    await transact(ctx, async (step) => {
      const { seq: sendingSeq } = await getDraft(step, id);
      await step.db.insert(
        "SendingDocument",
        batch.map((row) => ({
          ...row,
          content: new Uint8Array(row.content),
          sendingSeq,
          status: "NoMatch",
        })),
      );
    });
    [rows, bytes] = [[], 0];
  }
}
