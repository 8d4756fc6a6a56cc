import { isDeepStrictEqual } from "node:util";
import type { Attribute } from "@/protocol/content/attributes";
import { delegateOf, keyOf, tableNamed } from "@/server/backup/tables";
import type { Step } from "@/server/core/context";
import { leaveTombstones } from "@/server/core/restored/tombstones";
import { fromJson } from "@/server/db/columns";
import type { NewRow } from "@/server/db/client";
import { columnsOf, personalTables } from "./declarations";
import { findPerson, withEarlierWallets } from "./person";
import { rowsOf } from "./rows";

type AttributeRow = NewRow<"Attribute">;
type Json = Record<string, unknown>;

/** The fields in which an Attribute's id stands beside its content. */
const ID_FIELDS = ["attributeId", "successorId", "id"];
/** The fields of a value that say what it is, and not what it holds. */
const DESCRIBING_FIELDS = ["@type", "title", "description", "valueHintsOverride"];
/** A cell of up to this length, such as a class, may equal a deleted value by chance. */
const SHORT_TEXT = 3;

/**
 * Takes the values of a peer's deleted Attributes out of everything that quotes them. Gives the
 * rows back without their values, for the events that announce the deletion.
 */
export async function redactAttributes(step: Step, rows: AttributeRow[]): Promise<AttributeRow[]> {
  const address = rows[0]?.peer;
  if (!address) return rows;

  const wallets = await withEarlierWallets(step, await findPerson(step, address));
  const deleted = new Map(rows.map(({ id, content }) => [id, fromJson<Attribute>(content)]));
  const deletedAt = step.now().toISOString();
  const notice = `Deleted on ${deletedAt.slice(0, 10)}`;
  const redact = redactor(deleted, { deletedAt, notice });
  const attributes = [...deleted.values()];
  const texts = attributes
    .flatMap(({ value }) => textsIn(value))
    .filter((text) => text.length > SHORT_TEXT);

  for (const table of personalTables) {
    for (const person of wallets) await table.redact?.(step, { person, attributes, texts, notice });
    const columns = columnsOf(table, "quotes");
    if (columns.length === 0) continue;
    const quoting = {
      OR: columns.map((column) => ({ [column]: { contains: 'Attribute"' } })),
      NOT: table.notRedacted,
    };
    for await (const row of rowsOf(step.db, table, wallets, quoting)) {
      const changes = columns.flatMap((column) => {
        const stored = row[column];
        const redacted = typeof stored === "string" ? redact(stored) : stored;
        return redacted === stored ? [] : [[column, redacted] as const];
      });
      if (changes.length === 0) continue;
      const stored = tableNamed(table.model);
      await delegateOf(step.db, stored).updateMany({
        where: keyOf(stored, row),
        data: Object.fromEntries(changes),
      });
    }
  }
  await leaveTombstones(step, [...deleted.keys()]);
  step.scrubAfterCommit();
  return rows.map((row) => ({ ...row, content: redact(row.content) }));
}

/** A function that replaces the deleted Attributes' values in JSON text. */
function redactor(deleted: Map<string, Attribute>, replacement: Json) {
  function isDeleted(attribute: Json, holder: Json): boolean {
    const id = ID_FIELDS.map((field) => holder[field]).find(isAttributeId);
    if (id) return deleted.has(id);
    // A proposal has no id yet, and may leave its owner empty.
    return [...deleted.values()].some(
      (gone) =>
        (!attribute.owner || attribute.owner === gone.owner) &&
        attribute.key === ("key" in gone ? gone.key : undefined) &&
        isDeepStrictEqual(attribute.value, gone.value),
    );
  }

  return (json: string): string => {
    let hasChanged = false;
    const redacted = JSON.stringify(JSON.parse(json), function (this: Json, _key, node: unknown) {
      if (!isAttribute(node) || "deletedAt" in node.value || !isDeleted(node, this)) return node;
      hasChanged = true;
      const { "@type": type, title } = node.value;
      return { ...node, value: { "@type": type, title, ...replacement } };
    });
    return hasChanged ? redacted : json;
  };
}

const isObject = (node: unknown): node is Json => typeof node === "object" && node !== null;

function isAttribute(node: unknown): node is Json & { value: Json } {
  if (!isObject(node) || !isObject(node.value)) return false;
  return node["@type"] === "IdentityAttribute" || node["@type"] === "RelationshipAttribute";
}

function isAttributeId(id: unknown): id is string {
  return typeof id === "string" && id.startsWith("ATT");
}

function textsIn(value: object): string[] {
  return Object.entries(value)
    .filter(([field]) => !DESCRIBING_FIELDS.includes(field))
    .flatMap(([, content]: [string, unknown]) =>
      typeof content === "string" || typeof content === "number" ? String(content) : [],
    );
}
