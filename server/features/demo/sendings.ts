import { parse } from "@/protocol/content/parse";
import type { Context } from "@/server/core/context";
import { createForm } from "@/server/features/forms/edit";
import {
  createHandOut,
  createHandOutSchema,
  startHandOut,
} from "@/server/features/sendings/documents/draft";
import { uploadDocuments } from "@/server/features/sendings/documents/upload";
import { runSendings } from "@/server/features/sendings/job";
import { startSending } from "@/server/features/sendings/start";
import { samplePdf } from "./sample-pdf";
import type { Family } from "./school";

// What the demo's office sends to many.

interface SampleRequest {
  title: string;
  expiresAt?: string;
}

export const selectionOf = (families: Family[]) => ({ ids: families.map(({ id }) => id) });

export function saveForm(office: Context, request: SampleRequest) {
  return createForm(office, {
    name: request.title,
    content: { onNewRelationship: { "@type": "Request", ...request } },
  });
}

export async function sendForm(office: Context, request: SampleRequest, families: Family[]) {
  const { id: formId } = await saveForm(office, request);
  await startSending(office, { kind: "Form", formId, to: selectionOf(families) });
  await runSendings(office);
}

export async function sendWelcome(office: Context, families: Family[]) {
  await startSending(office, {
    kind: "Mail",
    to: selectionOf(families),
    subject: "Welcome to year 5",
    body: "We look forward to meeting {{First name}}. School begins at **8:15** in the hall.",
    bodyFormat: "Markdown",
  });
  await runSendings(office);
}

export async function handOutReports(office: Context, families: Family[]) {
  const title = "First-term report";
  const { id } = await createHandOut(office, parse(createHandOutSchema, { title }));
  const file = [];
  for (const { reference, name } of families)
    file.push(new File([await samplePdf(`the report of ${name}`)], `${reference}.pdf`));
  await uploadDocuments(office, id, { file });
  await startHandOut(office, { id, leaveOutUnmatched: false });
  await runSendings(office);
}
