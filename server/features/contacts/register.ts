import { formatValue } from "@/protocol/content/format-value";
import type { AttributeValue } from "@/protocol/content/value-types";
import type { Step } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { refreshConsents } from "@/server/features/consents/refresh";
import type { Projection } from "@/server/features/projections/projection";
import { isoBirthDate, noteColumns } from "./columns";
import type { Match } from "./filter";
import { firstAnswerTexts } from "./first-answers";
import { inGroups } from "./in-groups";
import { copyListEntries } from "./list-entries";
import type { Marks } from "./people";
import { nameInList, recordsOf, type ContactRecord } from "./records";
import { nameKey, referenceKey, termsOf } from "./search-terms";
import { takeOverRecords } from "./take-over";
import { keepingTallies } from "./tallies";

const select = {
  seq: true,
  id: true,
  peer: true,
  peerName: true,
  status: true,
  templateId: true,
} as const;

type Registered = Pick<Row<"Relationship">, keyof typeof select>;

/** Keeps each contact's record, search terms and consents in step with the core's rows. */
export const registerProjection: Projection = {
  name: "register",
  skipsHistory: true,
  backfills: [
    async (step, page) => {
      const rows = await step.db.relationship.findMany({ ...page, select });
      await register(step, rows, { announce: false });
      return rows;
    },
  ],
  events: [
    "transport.relationshipChanged",
    "transport.messageReceived",
    "consumption.outgoingRequestCreatedAndCompleted",
    "consumption.attributeCreated",
    "consumption.attributeSucceeded",
    "consumption.attributeDeleted",
  ],
  async apply(step, events) {
    const peers = [...new Set(events.flatMap(({ peer }) => peer ?? []))];
    if (peers.length > 0)
      await register(step, await relationshipsOf(step, peers), { announce: true });
  },
};

function relationshipsOf({ db, identity }: Step, peers: string[]) {
  return db.relationship.findMany({
    where: { identityId: identity.id, peer: { in: peers } },
    select,
  });
}

async function register(step: Step, rows: Registered[], options: { announce: boolean }) {
  await ensureContacts(step, rows);
  await takeOverRecords(step, rows);
  await copyListEntries(step, rows);
  await keepingTallies(
    step,
    rows.map(({ seq }) => seq),
    async () => {
      await copyStatuses(step, rows);
      await refreshConsents(step, rows, options);
    },
  );
  await index(step, rows);
}

async function copyStatuses({ db }: Step, rows: Registered[]): Promise<void> {
  const inStatus = inGroups(rows, ({ status }) => status);
  for (const status of new Set(rows.map((row) => row.status))) {
    const seq = { in: inStatus(status).map((row) => row.seq) };
    await db.contact.updateMany({ where: { seq }, data: { status } });
  }
}

/** Gives each of these Relationships a record, unless it has one. */
export async function ensureContacts({ db, identity }: Step, rows: readonly Match[]) {
  const existing = await db.contact.findMany({
    where: { seq: { in: rows.map(({ seq }) => seq) } },
    select: { seq: true },
  });
  const known = new Set(existing.map(({ seq }) => seq));
  await db.insert(
    "Contact",
    rows
      .filter(({ seq }) => !known.has(seq))
      .map(({ seq, id, peer }) => ({ seq, identityId: identity.id, peer, relationshipId: id })),
  );
}

/** Indexes a person anew, after something was changed in this Step. */
export async function reindex(step: Step, peer: string): Promise<void> {
  await index(step, await relationshipsOf(step, [peer]));
}

/** Writes only what differs, as most events change nothing here. */
async function index(step: Step, rows: Registered[]): Promise<void> {
  const { db } = step;
  const seqs = { in: rows.map(({ seq }) => seq) };
  const recordOf = await recordsOf(step, rows);
  const contacts = await db.contact.findMany({ where: { seq: seqs } });
  const notes = await db.contactNote.findMany({ where: { contactSeq: seqs } });
  const terms = await db.contactTerm.findMany({ where: { contactSeq: seqs } });
  const answersOf = await firstAnswerTexts(step, rows);
  const notesOf = inGroups(notes, (note) => note.contactSeq);
  const termsStored = inGroups(terms, (term) => term.contactSeq);
  const added: Row<"ContactTerm">[] = [];
  const changed: Pick<Row<"Contact">, "seq" | "searchName" | "searchReference" | "marks">[] = [];

  for (const row of rows) {
    const contactSeq = row.seq;
    const stored = contacts.find(({ seq }) => seq === contactSeq);
    if (!stored) continue;
    const record = recordOf(row);
    const missing = new Set(
      termsOf([
        row.peerName ?? "",
        record.reference ?? "",
        ...record.values.flatMap(({ value }) => searchTexts(value)),
        ...record.fields.map(({ value }) => value),
        ...notesOf(contactSeq).map(({ text }) => text),
        ...answersOf(row.id),
      ]),
    );
    const stale = termsStored(contactSeq)
      .map(({ searchTerm }) => searchTerm)
      .filter((term) => !missing.delete(term));
    if (stale.length > 0)
      await db.contactTerm.deleteMany({ where: { contactSeq, searchTerm: { in: stale } } });
    for (const searchTerm of missing) added.push({ contactSeq, searchTerm });

    const data = {
      searchName: row.peerName && nameKey(row.peerName),
      searchReference: record.reference && referenceKey(record.reference),
      marks: JSON.stringify(marksOf(record, row.peerName)),
    };
    if (
      Object.entries(data).some(([column, value]) => stored[column as keyof typeof data] !== value)
    )
      changed.push({ seq: contactSeq, ...data });
  }
  await db.updateBySeq("Contact", changed);
  await db.insert("ContactTerm", added);
  await noteColumns(step, rows.map(recordOf));
}

function searchTexts(value: AttributeValue): string[] {
  if (value["@type"] === "BirthDate")
    return [isoBirthDate(value), String(value.day), String(value.month)];
  // Nearly every address has the same country, which would make its name match everyone.
  const searched = "country" in value ? { ...value, country: undefined } : value;
  return [
    formatValue(searched as AttributeValue, "en"),
    formatValue(searched as AttributeValue, "de"),
    "iban" in value ? value.iban : "",
  ];
}

function marksOf(record: ContactRecord, name: string | null): Marks {
  const marks: Marks = { reference: record.reference ?? undefined };
  if (!name) marks.listedName = nameInList(record);
  for (const { value } of record.values) {
    if (value["@type"] === "BirthDate") marks.birthDate = isoBirthDate(value);
    if (value["@type"] === "StreetAddress") marks.street = `${value.street} ${value.houseNo}`;
    if (value["@type"] === "EMailAddress") marks.email = value.value;
  }
  return marks;
}
