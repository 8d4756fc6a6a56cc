import { localized } from "@/protocol/content/locale";
import type { ReadContext, Step } from "@/server/core/context";
import { isLive } from "@/server/core/relationships/get";
import { queueDecision } from "@/server/core/relationships/queue-change";
import type { Row } from "@/server/db/client";
import { wordingIn } from "../consents/wordings";
import {
  byContact,
  byPeer,
  declareTables,
  withTheirParent,
  type Person,
  type Where,
} from "../personal-data/declare";
import { deleteEverywhere } from "../personal-data/own-objects";
import { dateText } from "../personal-data/words";
import { sendingTables } from "../sendings/personal-data";
import { referenceColumn } from "./columns";
import { reindex } from "./register";
import { keepingTallies } from "./tallies";

/** An unused code offers their details back, and nothing else ties it to them. */
async function withdrawReconnection(step: Step, person: Person): Promise<void> {
  const codes = await step.db.reconnection.findMany({ where: byContact(person) });
  if (codes.length === 0) return;
  const ids = codes.map(({ templateId }) => templateId);
  await step.db.reconnection.deleteMany({ where: { templateId: { in: ids } } });
  await deleteEverywhere(step, "Template", { identityId: person.identityId, id: { in: ids } });
}

/** The Relationships of the wallets that a person has lost are erased with them. */
async function eraseRecords(step: Step, where: Where<"Contact">): Promise<void> {
  const { db, identity } = step;
  const seqs = (await db.contact.findMany({ where })).map(({ seq }) => seq);
  const replaced = await db.contact.findMany({
    where: { identityId: identity.id, replacedBySeq: { in: seqs } },
  });
  const replacedSeqs = replaced.map(({ seq }) => seq);

  await keepingTallies(step, [...seqs, ...replacedSeqs], async () => {
    await db.contact.deleteMany({ where });
    // Should their erasure be refused, they show in the register again.
    await db.contact.updateMany({
      where: { seq: { in: replacedSeqs } },
      data: { replacedBySeq: null },
    });
  });
  for (const { seq, relationshipId } of replaced) {
    const row = await db.relationship.findUnique({ where: { seq }, select: { status: true } });
    if (row && isLive(row)) await step.attempt(() => queueDecision(step, relationshipId, "erase"));
  }
}

const groupOf = ({ groupSeq }: Row<"GroupMember">, { db }: ReadContext) =>
  db.contactGroup.findUniqueOrThrow({ where: { seq: groupSeq }, select: { name: true } });

async function presentWithdrawal(row: Row<"ConsentWithdrawal">, scope: ReadContext) {
  const { requestId, wordingHash, note, createdAt } = row;
  const wording = await wordingIn(scope, requestId, wordingHash);
  return { requestId, consent: wording?.consent, note: note ?? undefined, withdrawnAt: createdAt };
}

export const contactTables = declareTables({
  Organisation: {
    columns: {
      identityId: "plain",
      nameAttributeId: "plain",
      details: "plain",
      logo: "plain",
      logoHash: "plain",
      thumbnail: "plain",
    },
  },
  ContactColumn: { columns: { seq: "plain", identityId: "plain", id: "plain", label: "plain" } },
  ContactTally: { columns: { identityId: "plain", kind: "plain", key: "plain", count: "plain" } },
  ContactGroup: {
    columns: { seq: "plain", identityId: "plain", id: "plain", name: "plain", createdAt: "plain" },
  },

  Contact: {
    columns: {
      seq: "plain",
      identityId: "plain",
      peer: "link",
      relationshipId: "link",
      status: "plain",
      reference: "personal",
      searchReference: "copy",
      searchName: "copy",
      marks: "copy",
      copiedEntries: "plain",
      replacedBySeq: "plain",
    },
    rowsOf: byPeer,
    erase: (step, person) => eraseRecords(step, byPeer(person)),
    eraseAttempt: (step, attempt) =>
      eraseRecords(step, { ...byPeer(attempt), relationshipId: attempt.relationshipId }),
    async redact(step, { person, texts }) {
      const value = { in: texts };
      await step.db.contactField.deleteMany({ where: { ...byContact(person), value } });
      await reindex(step, person.address);
    },
    export: {
      name: "records",
      title: localized("Your entry in our register", "Ihr Eintrag in unserem Verzeichnis"),
      present: ({ seq, reference }) => ({ number: seq, reference: reference ?? undefined }),
      describe: ({ reference }, locale) =>
        reference ? [[referenceColumn.label[locale], reference]] : [],
    },
  },

  ContactTerm: {
    columns: { contactSeq: "link", searchTerm: "copy" },
    rowsOf: byContact,
    erase: withTheirParent,
    redact: (step, { person }) => reindex(step, person.address),
    export: { omitted: "It repeats the words of their details, for the search." },
  },

  ContactField: {
    columns: {
      contactSeq: "link",
      position: "plain",
      heading: "personal",
      value: "personal",
      searchValue: "personal",
    },
    rowsOf: byContact,
    erase: withTheirParent,
    export: {
      name: "fields",
      title: localized("From our own records", "Aus unseren eigenen Unterlagen"),
      present: ({ heading, value }) => ({ heading, value }),
      describe: ({ heading, value }) => [[heading, value]],
    },
  },

  ContactNote: {
    columns: {
      seq: "plain",
      id: "plain",
      contactSeq: "link",
      text: "personal",
      author: "staff",
      createdAt: "personal",
    },
    rowsOf: byContact,
    erase: withTheirParent,
    export: {
      name: "notes",
      title: localized("Our notes", "Unsere Notizen"),
      describe: ({ text, createdAt }, locale) => [[dateText(createdAt, locale), text]],
    },
  },

  // These two must last until their Contact is erased, which takes them off the tallies.
  GroupMember: {
    columns: { groupSeq: "personal", contactSeq: "link" },
    rowsOf: byContact,
    erase: withTheirParent,
    export: {
      name: "groups",
      title: localized("Your groups", "Ihre Gruppen"),
      present: groupOf,
      describe: async (row, locale, scope) => [
        [localized("Group", "Gruppe")[locale], (await groupOf(row, scope)).name],
      ],
    },
  },

  ContactConsent: {
    columns: { contactSeq: "link", wordingHash: "plain", status: "personal", requestId: "plain" },
    rowsOf: byContact,
    erase: withTheirParent,
    export: { omitted: "It follows from their answers and withdrawals." },
  },

  ConsentWithdrawal: {
    columns: {
      contactSeq: "link",
      wordingHash: "plain",
      requestId: "personal",
      recordedBy: "staff",
      note: "personal",
      createdAt: "personal",
    },
    rowsOf: byContact,
    erase: withTheirParent,
    export: {
      name: "consentWithdrawals",
      title: localized("Withdrawn consents", "Widerrufene Einwilligungen"),
      present: presentWithdrawal,
      async describe(row, locale, scope) {
        const { consent, note } = await presentWithdrawal(row, scope);
        return [[dateText(row.createdAt, locale), [consent, note].filter(Boolean).join("\n")]];
      },
    },
  },

  Reconnection: {
    columns: { contactSeq: "link", templateId: "link" },
    rowsOf: byContact,
    erase: withdrawReconnection,
    redact: (step, { person }) => withdrawReconnection(step, person),
    export: { omitted: "It repeats their details." },
  },

  ...sendingTables,
});
