import { localized } from "@/protocol/content/locale";
import type { ReadContext, Step } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { byContact, declareTables, withTheirParent, type Person } from "../personal-data/declare";
import { dateText } from "../personal-data/words";
import { filenamesOf } from "./documents/copies";

async function present(
  { sendingSeq, contactSeq, status }: Row<"SendingRecipient">,
  scope: ReadContext,
) {
  const { kind, title, createdAt } = await scope.db.sending.findUniqueOrThrow({
    where: { seq: sendingSeq },
  });
  const filenames = (await filenamesOf(scope, sendingSeq, [contactSeq]))(contactSeq);
  return { kind, title, createdAt, status, filenames };
}

/** A sending to them alone goes with them. */
async function eraseRecipient(step: Step, person: Person): Promise<void> {
  const { db } = step;
  const rows = await db.sendingRecipient.findMany({ where: byContact(person) });
  for (const { sendingSeq, contactSeq } of rows) {
    await db.sendingRecipient.deleteMany({ where: { sendingSeq, contactSeq } });
    const theirs = await db.sending.findFirst({
      where: { seq: sendingSeq, total: 1, kind: { not: "Erasure" } },
      select: { id: true },
    });
    if (!theirs) continue;
    await db.sending.deleteMany({ where: { seq: sendingSeq } });
    await step.forgetEvents({ peer: null, subjects: [theirs.id] });
  }
}

/** A document that nobody else gets goes with them. */
async function eraseCopies({ db }: Step, person: Person): Promise<void> {
  const copies = await db.sendingCopy.findMany({ where: byContact(person) });
  for (const { documentSeq, contactSeq } of copies) {
    await db.sendingCopy.deleteMany({ where: { documentSeq, contactSeq } });
    if ((await db.sendingCopy.count({ where: { documentSeq } })) === 0)
      await db.sendingDocument.deleteMany({ where: { seq: documentSeq } });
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
    rowsOf: (person) => ({ copies: { some: byContact(person) } }),
    erase: withTheirParent,
    export: { omitted: "It is named with its sending, and is a File once it has gone out." },
  },

  SendingCopy: {
    columns: { documentSeq: "plain", contactSeq: "link", sendingSeq: "plain", fileId: "plain" },
    rowsOf: byContact,
    erase: eraseCopies,
    filesFor: ({ fileId }) => (fileId ? [fileId] : []),
    export: { omitted: "Its document is named with its sending." },
  },

  SendingRecipient: {
    columns: {
      sendingSeq: "plain",
      contactSeq: "link",
      status: "personal",
      reason: "plain",
      subject: "plain",
    },
    rowsOf: byContact,
    erase: eraseRecipient,
    export: {
      name: "sendings",
      title: localized("Sendings that included you", "Versand an Sie und andere"),
      present,
      async describe(row, locale, scope) {
        const { kind, title, filenames, createdAt } = await present(row, scope);
        // Their Mail has its own place, with its placeholders filled in.
        if (kind === "Mail") return [];
        return [[dateText(createdAt, locale), [title, ...filenames].join("\n")]];
      },
    },
  },
});
