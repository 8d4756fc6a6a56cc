import { delegateOf } from "@/server/backup/tables";
import { findInBatches, inBatches } from "@/server/core/attributes/batches";
import type { ReadContext } from "@/server/core/context";
import { isLive } from "@/server/core/relationships/get";
import type { Row } from "@/server/db/client";
import { byPeer, type Person } from "../personal-data/declare";
import { referencePrefixOf } from "../personal-data/files";
import { declaredTables, personalTables } from "./declarations";
import { rowsOf } from "./rows";

/** A contact with their Relationships and personal templates. Their Files take `withFiles`. */
export async function findPerson({ db, identity }: ReadContext, address: string): Promise<Person> {
  const identityId = identity.id;
  const relationships = await db.relationship.findMany({
    where: { identityId, peer: address },
    select: { id: true, templateId: true },
  });
  const requests = await db.request.findMany({
    where: { identityId, peer: address, isOwn: true, sourceType: "RelationshipTemplate" },
    select: { sourceReference: true },
  });
  const used = new Set([
    ...relationships.map((row) => row.templateId),
    ...requests.flatMap((request) => request.sourceReference ?? []),
  ]);
  // An own template for a single use or a single person usually holds that person's details.
  const personal = await db.template.findMany({
    where: {
      isOwn: true,
      OR: [
        { identityId, id: { in: [...used] }, maxNumberOfAllocations: 1 },
        { identityId, forIdentity: address },
      ],
    },
    select: { id: true, seq: true },
  });
  // A code that was passed on may have been answered by two. It stays with the one who is a contact.
  const others = await findInBatches(
    personal.map(({ id }) => id),
    (ids) =>
      db.relationship.findMany({
        where: { identityId, templateId: { in: ids }, peer: { not: address } },
        select: { templateId: true, status: true },
      }),
  );
  const templates = personal.filter(
    ({ id }) => !others.some((row) => row.templateId === id && isLive(row)),
  );
  const records = await db.contact.findMany({
    where: byPeer({ identityId, address }),
    select: { seq: true },
  });
  const contactSeqs = records.map(({ seq }) => seq);
  const replaced = await db.contact.findMany({
    where: { identityId, replacedBySeq: { in: contactSeqs } },
    select: { peer: true },
  });
  return {
    identityId,
    address,
    addresses: [...new Set([address, ...replaced.map(({ peer }) => peer)])],
    relationshipIds: relationships.map(({ id }) => id),
    contactSeqs,
    templateIds: templates.map(({ id }) => id),
    templateSeqs: templates.map(({ seq }) => seq),
    fileIds: [],
  };
}

/** The person, and then the same person under each wallet that they have lost. */
export async function withEarlierWallets(scope: ReadContext, person: Person): Promise<Person[]> {
  const wallets = [person];
  for (const address of person.addresses.slice(1))
    wallets.push({ ...(await findPerson(scope, address)), addresses: person.addresses });
  return wallets;
}

type Candidate = Pick<Row<"File">, "id" | "owner" | "createdBy">;

/** Adds the Files that came from the person or were made for them, unless others hold them too. */
export async function withFiles(scope: ReadContext, person: Person): Promise<Person> {
  const { db, identity } = scope;
  const { identityId, addresses } = person;
  const [given, received] = [new Set<string>(), new Set<string>()];
  for (const table of personalTables.filter((each) => "filesFor" in each || "filesFrom" in each)) {
    for await (const row of rowsOf(db, table, [person], table.mayHaveFiles)) {
      for (const id of table.filesFor?.(row) ?? []) given.add(id);
      for (const id of table.filesFrom?.(row) ?? []) received.add(id);
    }
  }

  const searches = [
    { owner: { in: addresses } },
    { createdBy: { in: addresses } },
    ...inBatches([...given]).map((ids) => ({ id: { in: ids } })),
    ...inBatches([...received]).map((ids) => ({
      id: { in: ids },
      createdBy: { not: identity.address },
    })),
  ];
  const candidates = new Map<string, Candidate>();
  for (const search of searches) {
    const select = { id: true, owner: true, createdBy: true };
    for (const file of await db.file.findMany({ where: { identityId, ...search }, select }))
      candidates.set(file.id, file);
  }

  const fileIds = [];
  for (const file of candidates.values())
    if (!(await isHeldByOthers(scope, file, person))) fileIds.push(file.id);
  return { ...person, fileIds };
}

async function isHeldByOthers({ db }: ReadContext, file: Candidate, person: Person) {
  const { identityId, addresses } = person;
  const ownedByAnother =
    !addresses.includes(file.owner) &&
    (await db.relationship.count({ where: { identityId, peer: file.owner } })) > 0;
  if (ownedByAnother) return true;

  const use = {
    id: file.id,
    referencePrefix: referencePrefixOf(file.id),
    wasUploadedByThem: addresses.includes(file.createdBy),
  };
  for (const { model, rowsKeeping } of declaredTables) {
    const where = rowsKeeping?.(use, person);
    // With `take`, Prisma adds an order, and SQLite then scans the table.
    if (where && (await delegateOf(db, { name: model }).count({ where })) > 0) return true;
  }
  return false;
}
