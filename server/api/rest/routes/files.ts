import { z } from "zod";
import { parse } from "@/protocol/content/parse";
import { loadSchema } from "@/server/core/references";
import type { Context } from "@/server/core/context";
import { deleteFile } from "@/server/core/files/delete";
import { downloadFile, getFile } from "@/server/core/files/get";
import { loadFile } from "@/server/core/files/load";
import { regenerateOwnershipToken } from "@/server/core/files/ownership";
import { uploadFile, uploadFileSchema } from "@/server/core/files/upload";
import { restrict } from "@/server/queries/list";
import { fileList } from "@/server/queries/referenced";
import { fileObject, tokenObject } from "@/server/core/object-schemas";
import { createFileToken, tokenForSchema } from "@/server/core/tokens/create";
import { MAX_FILE_BYTES } from "@/protocol/crypto/file";
import { parseReference } from "@/protocol/crypto/reference";
import { routesFor, type Download } from "../route";

const uploadSchema = uploadFileSchema
  .pick({ title: true, description: true, expiresAt: true })
  .extend({
    file: z.file(),
    tags: z
      .union([z.array(z.string()), z.string()])
      .optional()
      .describe("Repeat the field for each tag."),
  });

async function upload(ctx: Context, { file, tags, ...fields }: z.output<typeof uploadSchema>) {
  const described = parse(uploadFileSchema, {
    ...fields,
    filename: file.name,
    mimetype: file.type || "application/octet-stream",
    tags: typeof tags === "string" ? [tags] : tags,
  });
  return uploadFile(ctx, { ...described, content: Buffer.from(await file.arrayBuffer()) });
}

function fileIdOf(idOrReference: string): string {
  return idOrReference.startsWith("FIL") ? idOrReference : parseReference(idOrReference).id;
}

export async function fileDownload(ctx: Context, id: string): Promise<Download> {
  const { file, content } = await downloadFile(ctx, id);
  return { content, filename: file.filename, mimetype: file.mimetype };
}

const route = routesFor("core:files");
const result = fileObject;

export const fileRoutes = [
  route.post({
    path: "/Files/Own",
    summary: "Upload a File",
    creates: true,
    multipart: { maxFileBytes: MAX_FILE_BYTES },
    body: uploadSchema,
    result,
    handle: (ctx, { body }) => upload(ctx, body),
  }),
  route.post({
    path: "/Files/Peer",
    summary: "Load a peer's File",
    status: 201,
    body: loadSchema,
    result,
    handle: (ctx, { body }) => loadFile(ctx, body),
  }),
  route.list({ path: "/Files", summary: "List all Files", result, list: fileList }),
  route.list({
    path: "/Files/Own",
    summary: "List our Files",
    result,
    list: restrict(fileList, { isOwn: true }),
  }),
  route.list({
    path: "/Files/Peer",
    summary: "List peers' Files",
    result,
    list: restrict(fileList, { isOwn: false }),
  }),
  route.get({
    path: "/Files/{idOrReference}",
    summary: "Get a File's description, or its QR code",
    qrCode: true,
    result,
    handle: (ctx, { params }) => getFile(ctx, fileIdOf(params.idOrReference)),
  }),
  route.download({
    path: "/Files/{fileId}/Download",
    summary: "Download a File",
    handle: (ctx, { params }) => fileDownload(ctx, params.fileId),
  }),
  route.post({
    path: "/Files/{fileId}/Token",
    summary: "Create a Token that leads to a File",
    creates: true,
    qrCode: true,
    body: tokenForSchema,
    result: tokenObject,
    handle: (ctx, { params, body }) => createFileToken(ctx, params.fileId, body),
  }),
  route.patch({
    path: "/Files/{fileId}/RegenerateOwnershipToken",
    summary: "Generate a new ownership token, which also unlocks the File",
    result,
    handle: (ctx, { params }) => regenerateOwnershipToken(ctx, params.fileId),
  }),
  route.delete({
    path: "/Files/{idOrReference}",
    summary: "Delete a File",
    handle: (ctx, { params }) => deleteFile(ctx, fileIdOf(params.idOrReference)),
  }),
];
