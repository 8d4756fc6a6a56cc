import { z } from "zod";
import type { Reader } from "@/server/db/client";
import { generateId, randomText } from "@/protocol/crypto/ids";
import { write } from "@/server/backbone/context";
import { forbidden, invalid, notFound } from "@/server/backbone/errors";
import { assertFuture, base64, date, parseInput, unparsable } from "@/server/backbone/input";
import { maxBytes } from "@/server/backbone/limits";
import { charge, refund } from "@/server/backbone/quota";
import { type Call, created, NO_CONTENT, ok, route } from "@/server/backbone/route";
import { digest } from "@/server/backbone/secrets";

export const OWNERSHIP_TOKEN_LENGTH = 20;

const uploadSchema = z.object({
  content: z.file().min(1).max(maxBytes.file),
  cipherHash: base64(maxBytes.cipherHash),
  encryptedProperties: base64(maxBytes.fileProperties),
  owner: z.string(),
  ownerSignature: base64(maxBytes.ownerSignature),
  expiresAt: date,
});

export const fileRoutes = [
  route("POST /api/v2/Files", async (call) => {
    const { backbone, caller } = call;
    const { content: blob, ...input } = parseInput(uploadSchema, await readForm(call));
    const { owner, expiresAt } = input;
    assertFuture(expiresAt, backbone.now());
    if (owner !== caller.address)
      throw invalid("invalidPropertyValue", "owner: expected your own address.");
    const content = new Uint8Array(await blob.arrayBuffer());
    const ownershipToken = randomText(OWNERSHIP_TOKEN_LENGTH);

    return write(backbone, async (step) => {
      // A wallet repeats a call whose answer was lost. It is charged once, and gets the new token.
      const repeated =
        caller.isWallet &&
        (await step.db.backboneFile.findFirst({
          where: { owner, createdBy: owner, cipherHash: input.cipherHash },
          select: { id: true, createdAt: true, createdBy: true, createdByDevice: true },
        }));
      if (repeated) {
        const data = { ownershipTokenHash: digest(ownershipToken) };
        await step.db.backboneFile.updateMany({ where: { id: repeated.id }, data });
        return created({ ...repeated, owner, expiresAt, ownershipToken });
      }

      const origin = {
        id: generateId("FIL"),
        createdAt: step.now,
        createdBy: owner,
        createdByDevice: caller.deviceId,
      };
      const size = await charge(step, owner, content.length + input.encryptedProperties.length);
      await step.db.insert("BackboneFile", [
        {
          ...origin,
          ...input,
          size,
          cipherSize: content.length,
          ownershipTokenHash: digest(ownershipToken),
          content,
        },
      ]);
      return created({ ...origin, owner, expiresAt, ownershipToken });
    });
  }),

  // Whoever knows a File's id may fetch its ciphertext; the key is in the reference.
  route("GET /api/v2/Files/:id/Metadata", async ({ backbone, id }) => {
    const file = await backbone.database.read.backboneFile.findFirst({
      where: { id, expiresAt: { gt: backbone.now() } },
      omit: { content: true, size: true, ownershipTokenHash: true, ownershipIsLocked: true },
    });
    if (!file) throw notFound("File");
    return ok(file);
  }),

  route("GET /api/v2/Files/:id", async ({ backbone, id }) => {
    const file = await backbone.database.read.backboneFile.findFirst({
      where: { id, expiresAt: { gt: backbone.now() } },
      select: { content: true },
    });
    if (!file) throw notFound("File");
    return {
      status: 200,
      headers: { "content-type": "application/octet-stream" },
      body: file.content,
    };
  }),

  route("DELETE /api/v2/Files/:id", ({ backbone, caller, id }) =>
    write(backbone, async (step) => {
      const { owner, size } = await findOwnership(step.db, { id });
      if (owner !== caller.address) throw forbidden("Only its owner may delete a File.");
      await step.db.backboneFile.deleteMany({ where: { id } });
      await refund(step, owner, size);
      return NO_CONTENT;
    }),
  ),
];

export async function findOwnership(db: Reader, where: { id: string; expiresAt?: { gt: Date } }) {
  const file = await db.backboneFile.findFirst({
    where,
    select: {
      id: true,
      owner: true,
      size: true,
      ownershipTokenHash: true,
      ownershipIsLocked: true,
    },
  });
  if (!file) throw notFound("File");
  return file;
}

async function readForm({ headers, body }: Call): Promise<Record<string, unknown>> {
  const form = new Response(new Uint8Array(await body()), {
    headers: { "content-type": headers["content-type"] ?? "" },
  });
  try {
    return Object.fromEntries(await form.formData());
  } catch {
    throw unparsable("multipart form data");
  }
}
