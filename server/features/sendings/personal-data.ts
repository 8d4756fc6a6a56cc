import { localized } from "@/protocol/content/locale";
import type { ReadContext, Step } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { byPeer, declareTables, type Person } from "../personal-data/declare";
import { dateText } from "../personal-data/words";

async function present(
  { sendingSeq, documentSeq, status }: Row<"SendingRecipient">,
  { db }: ReadContext,
) {
  const { kind, title, createdAt } = await db.sending.findUniqueOrThrow({
    where: { seq: sendingSeq },
  });
  const document = await db.sendingDocument.findUnique({
    where: { seq: documentSeq ?? 0 },
    select: { filename: true },
  });
  return { kind, title, createdAt, status, filename: document?.filename };
}

/** A document that nobody else gets goes with them, and so does a sending to them alone. */
async function eraseRecipient(step: Step, person: Person): Promise<void> {
  const { db } = step;
  const rows = await db.sendingRecipient.findMany({ where: { contact: byPeer(person) } });
  for (const { sendingSeq, contactSeq, documentSeq } of rows) {
    await db.sendingRecipient.deleteMany({ where: { sendingSeq, contactSeq } });
    if (documentSeq && (await db.sendingRecipient.count({ where: { documentSeq } })) === 0)
      await db.sendingDocument.deleteMany({ where: { seq: documentSeq } });
    const theirs = await db.sending.findFirst({
      where: { seq: sendingSeq, total: 1, kind: { not: "Erasure" } },
      select: { id: true },
    });
    if (!theirs) continue;
    await db.sending.deleteMany({ where: { seq: sendingSeq } });
    await step.forgetEvents({ peer: null, subjects: [theirs.id] });
  }
}

export const sendingTables = declareTables({
  Sending: {
    columns: {
      seq: "plain",
      identityId: "plain",
      id: "plain",
      kind: "plain",
      title: "plain",
      formId: "plain",
      content: "plain",
      status: "plain",
      total: "plain",
      actor: "staff",
      createdAt: "plain",
      completedAt: "plain",
    },
    rowsKeeping: ({ id, referencePrefix }, { identityId }) => ({
      identityId,
      status: "Running",
      OR: [{ content: { contains: id } }, { content: { contains: referencePrefix } }],
    }),
  },

  SendingDocument: {
    columns: {
      seq: "plain",
      sendingSeq: "plain",
      filename: "personal",
      size: "plain",
      status: "plain",
      content: "personal",
    },
    rowsOf: (person) => ({ recipients: { some: { contact: byPeer(person) } } }),
    erase: eraseRecipient,
    export: { omitted: "It is named with its sending, and is a File once it has gone out." },
  },

  SendingRecipient: {
    columns: {
      sendingSeq: "plain",
      contactSeq: "link",
      status: "personal",
      reason: "plain",
      subject: "plain",
      documentSeq: "plain",
      fileId: "plain",
    },
    rowsOf: (person) => ({ contact: byPeer(person) }),
    erase: eraseRecipient,
    filesFor: ({ fileId }) => (fileId ? [fileId] : []),
    export: {
      name: "sendings",
      title: localized("Sendings that included you", "Versand an Sie und andere"),
      present,
      async describe(row, locale, scope) {
        const { title, filename, createdAt } = await present(row, scope);
        return [[dateText(createdAt, locale), filename ? `${title} (${filename})` : title]];
      },
    },
  },
});
