import type { ReadContext, Step } from "@/server/core/context";
import { together } from "@/server/core/together";
import type { Row } from "@/server/db/client";
import { fromSet, toSet } from "@/server/db/columns";
import { findListEntries, type ListEntry } from "@/server/features/invitations/invited-people";
import { columnIndex, placeholdersIn } from "@/server/features/invitations/placeholders";
import { MAX_FIELDS, storeFields } from "./fields";
import { FURTHER_REFERENCE, type Field } from "./records";

type Applicant = Pick<Row<"Relationship">, "seq" | "peer" | "status" | "templateId">;

/**
 * Copies the reference and the other columns of the list row whose code a person has answered, so
 * that they outlive the list. Each row is copied once.
 */
export async function copyListEntries(step: Step, all: readonly Applicant[]): Promise<void> {
  const { db, identity } = step;
  const rows = all.filter(({ status }) => status !== "Rejected" && status !== "Revoked");
  // A known contact answers a personal code with a Message instead of a new Relationship.
  const answers = await db.request.findMany({
    where: {
      identityId: identity.id,
      peer: { in: rows.map(({ peer }) => peer) },
      sourceType: "RelationshipTemplate",
      responseSourceType: "Message",
      responseResult: "Accepted",
    },
    select: { seq: true, peer: true, sourceReference: true },
  });
  answers.sort((a, b) => a.seq - b.seq);
  const codesOf = (row: Applicant) => [
    row.templateId,
    ...answers.flatMap(({ peer, sourceReference }) => (peer === row.peer && sourceReference) || []),
  ];
  const entries = await findListEntries(step, [...new Set(rows.flatMap(codesOf))]);
  if (entries.size === 0) return;
  const isProposed = await proposedColumns(step, [...entries.values()]);

  async function copyFor(row: Applicant) {
    for (const templateId of codesOf(row)) {
      const entry = entries.get(templateId);
      if (!entry) continue;
      const fields = entry.fields
        .filter(({ column }) => !isProposed(entry, column))
        .map(({ column, value }) => ({ heading: column, value }));
      await copyEntry(step, row, templateId, { reference: entry.reference, fields });
    }
  }
  await together(...rows.map(copyFor));
}

async function copyEntry(
  step: Step,
  { seq }: Applicant,
  templateId: string,
  entry: { reference?: string; fields: Field[] },
): Promise<void> {
  const contact = await step.db.contact.findUniqueOrThrow({ where: { seq } });
  const copied = fromSet(contact.copiedEntries);
  if (copied.includes(templateId)) return;

  const known = await step.db.contactField.findMany({
    where: { contactSeq: seq },
    orderBy: { position: "asc" },
  });
  const reference = contact.reference ?? (entry.reference?.slice(0, 100) || null);
  // Another reference means another case of the same person, such as a parent's second child.
  const further = entry.reference && entry.reference !== reference ? entry.reference : undefined;
  const fields = further
    ? [...known, { heading: FURTHER_REFERENCE, value: further }, ...entry.fields]
    : [
        ...known.filter(({ heading }) => !entry.fields.some((field) => field.heading === heading)),
        ...entry.fields,
      ];

  await storeFields(step, seq, fields.slice(0, MAX_FIELDS));
  await step.db.contact.updateMany({
    where: { seq },
    data: { reference, copiedEntries: toSet([...copied, templateId]) },
  });
}

/** Columns that the form proposed as the person's own details. What they confirmed counts instead. */
async function proposedColumns({ db, identity }: ReadContext, entries: ListEntry[]) {
  const lists = await db.invitationList.findMany({
    where: { identityId: identity.id, id: { in: [...new Set(entries.map((one) => one.listId))] } },
    select: { id: true, recipe: true },
  });
  const proposed = new Map(
    lists.map(({ id, recipe }) => {
      const names: string[] = [];
      JSON.parse(recipe, (_key, node: { "@type"?: unknown; value?: object } | null) => {
        if (node?.["@type"] === "IdentityAttribute")
          names.push(...placeholdersIn(Object.values(node.value ?? {}).join(" ")));
        return node;
      });
      return [id, names];
    }),
  );
  return ({ listId }: ListEntry, column: string) =>
    columnIndex(proposed.get(listId) ?? [], column) >= 0;
}
