import { decisionSchema } from "@/protocol/content/decisions";
import { parse } from "@/protocol/content/parse";
import {
  notifyPeerAboutSuccession,
  succeedAttribute,
  succeedAttributeSchema,
} from "@/server/core/attributes/succeed";
import type { Context } from "@/server/core/context";
import { uploadFile } from "@/server/core/files/upload";
import { decideRequest } from "@/server/core/requests/decide";
import { sync } from "@/server/core/sync/sync";
import { samplePdf } from "./sample-pdf";

// What a practice person does in the demo. It takes the same ways as a real person's app.

/** Accepts the newest Request that waits for them. */
export async function answerNewest(parent: Context, answers: object[]): Promise<void> {
  await sync(parent);
  const { id, content } = await parent.db.request.findFirstOrThrow({
    where: { identityId: parent.identity.id, isOwn: false, response: null },
    orderBy: { seq: "desc" },
  });
  // A published form ends with the school's name, which is accepted too.
  const items = content.includes('"isSenderName"') ? [...answers, { accept: true }] : answers;
  await decideRequest(parent, id, "accept", parse(decisionSchema, { items }));
}

/** Uploads a PDF, and gives its reference. */
export async function uploadSlip(parent: Context, name: string): Promise<string> {
  const content = await samplePdf(`the signed slip for ${name}`);
  const description = { filename: "Signed slip.pdf", mimetype: "application/pdf" };
  const { reference } = await uploadFile(parent, { ...description, content });
  return reference.truncated;
}

export async function move(parent: Context, peer: string, address: object): Promise<void> {
  const { id } = await parent.db.attribute.findFirstOrThrow({
    where: { identityId: parent.identity.id, valueType: "StreetAddress" },
  });
  const successorContent = { value: { "@type": "StreetAddress", ...address } };
  const { successor } = await succeedAttribute(
    parent,
    parse(succeedAttributeSchema, { attributeId: id, successorContent }),
  );
  await notifyPeerAboutSuccession(parent, { attributeId: successor.id, peer });
}
