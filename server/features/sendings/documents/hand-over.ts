import type { RequestItem } from "@/protocol/content/request-items";
import type { Request } from "@/protocol/content/requests";
import { transact, type Context } from "@/server/core/context";
import { deleteFile } from "@/server/core/files/delete";
import { getFile } from "@/server/core/files/get";
import { uploadFile } from "@/server/core/files/upload";
import type { Row } from "@/server/db/client";
import { requestWithSender } from "@/server/features/organisation/with-sender";
import type { SendingRow } from "../get";
import { stemOf } from "./match";

/**
 * The Request that makes a person the owner of their documents. Accepting it is collecting them.
 * There is none if the person has been erased meanwhile.
 */
export async function handOver(
  ctx: Context,
  { seq: sendingSeq, title }: SendingRow,
  description: string | undefined,
  contactSeq: number,
): Promise<Request | undefined> {
  const copies = await ctx.db.sendingCopy.findMany({ where: { sendingSeq, contactSeq } });
  const items: RequestItem[] = [];
  for (const copy of copies.sort((a, b) => a.documentSeq - b.documentSeq)) {
    const fileId = copy.fileId ?? (await upload(ctx, title, copy, copies.length > 1));
    if (!fileId) return undefined;
    const file = await getFile(ctx, fileId);
    items.push({
      "@type": "TransferFileOwnershipRequestItem",
      mustBeAccepted: true,
      fileReference: file.reference.truncated,
      ownershipToken: file.ownershipToken ?? "",
    });
  }
  if (items.length === 0) return undefined;
  // The official App shows a Request's description, but not its title.
  const request = { title, description: description ?? title, items };
  return requestWithSender(ctx, { "@type": "Request", ...request });
}

async function upload(ctx: Context, title: string, copy: Row<"SendingCopy">, isOneOfMany: boolean) {
  const { documentSeq, contactSeq } = copy;
  const document = await ctx.db.sendingDocument.findUnique({ where: { seq: documentSeq } });
  if (!document?.content) return undefined;
  const { id } = await uploadFile(ctx, {
    filename: document.filename,
    mimetype: "application/pdf",
    // A wallet lists documents by their titles, so these have to differ.
    title: isOneOfMany ? stemOf(document.filename) : title,
    content: Buffer.from(document.content),
  });
  const { count } = await transact(ctx, ({ db }) =>
    db.sendingCopy.updateMany({ where: { documentSeq, contactSeq }, data: { fileId: id } }),
  );
  if (count > 0) return id;
  await deleteFile(ctx, id);
  return undefined;
}
