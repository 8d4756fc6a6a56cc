import type { Attribute } from "@/protocol/content/attributes";
import type { AttributeValue } from "@/protocol/content/value-types";
import type { ReadContext } from "@/server/core/context";
import { fromJson } from "@/server/db/columns";
import { nameReader } from "@/server/features/invitations/invited-people";
import { inGroups } from "./in-groups";
import { currentAndEarlier } from "./details";

export interface Field {
  heading: string;
  value: string;
}

/** The heading under which a contact keeps further references, such as a second child's. */
export const FURTHER_REFERENCE = "Reference";

/** What is known about a contact today. */
export interface ContactRecord {
  reference: string | null;
  fields: Field[];
  groups: { id: string; name: string }[];
  /** The current values of their Attributes, each with the id of its column. */
  values: { column: string; value: AttributeValue }[];
}

/** Values that are no text for a person to read. A consent has its own place. */
const UNLISTED = /FileReference$|JSON$|XML$|^Consent$/;

/** Reads these contacts' records with four queries, and returns a function that gives each. */
export async function recordsOf(
  { db, identity }: ReadContext,
  rows: readonly { seq: number; peer: string }[],
): Promise<(row: { seq: number; peer: string }) => ContactRecord> {
  const seqs = { in: rows.map(({ seq }) => seq) };
  const [contacts, fields, memberships, attributes] = await Promise.all([
    db.contact.findMany({ where: { seq: seqs }, select: { seq: true, reference: true } }),
    db.contactField.findMany({ where: { contactSeq: seqs } }),
    db.groupMember.findMany({
      where: { contactSeq: seqs },
      select: { contactSeq: true, group: { select: { id: true, name: true } } },
    }),
    db.attribute.findMany({
      where: { identityId: identity.id, peer: { in: rows.map(({ peer }) => peer) } },
    }),
  ]);

  const references = new Map(contacts.map(({ seq, reference }) => [seq, reference]));
  const fieldsOf = inGroups(fields, (field) => field.contactSeq);
  const membershipsOf = inGroups(memberships, (member) => member.contactSeq);
  const attributesOf = inGroups(
    attributes.filter(({ valueType, isTechnical }) => !isTechnical && !UNLISTED.test(valueType)),
    (attribute) => attribute.peer,
  );

  return ({ seq, peer }) => ({
    reference: references.get(seq) ?? null,
    fields: fieldsOf(seq)
      .sort((a, b) => a.position - b.position)
      .map(({ heading, value }) => ({ heading, value })),
    groups: membershipsOf(seq)
      .map(({ group }) => group)
      .sort(byName),
    values: currentAndEarlier(attributesOf(peer)).map(({ current }) => ({
      column: current.key === null ? `value:${current.valueType}` : `key:${current.key}`,
      value: fromJson<Attribute>(current.content).value,
    })),
  });
}

/** What the office's list calls a person. It stands in for a name that they were never asked for. */
export function nameInList({ fields }: ContactRecord): string | undefined {
  return nameReader(fields.map(({ heading }) => heading))(fields.map(({ value }) => value));
}

const collator = new Intl.Collator("de", { numeric: true });

/** "5b" comes before "10a". */
export function byName(a: { name: string }, b: { name: string }): number {
  return collator.compare(a.name, b.name);
}
