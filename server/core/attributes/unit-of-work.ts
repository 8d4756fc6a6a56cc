import type { Attribute } from "@/protocol/content/attributes";
import type { NotificationItem } from "@/protocol/content/notifications";
import type { TagCollection } from "@/protocol/content/tags";
import type { EventName } from "@/server/events/catalogue";
import type { ReadContext, Step } from "../context";
import { contentOf, presentAttribute, type AttributeRow, type ForwardingRow } from "./present";

/** Signalled when we have agreed to delete an Attribute. */
export const DELETION_AGREED = "deletion-agreed";

/** Whom and what a UnitOfWork is about. */
export interface Occasion {
  /** "" where there is none, or none yet, as for the Request in a template. */
  peer: string;
  /** The id of the Request or Notification that causes the changes. */
  reference?: string;
  /** Without it, `bkb:` tags are taken on trust. */
  tagCollection?: TagCollection;
}

export interface Excerpt {
  attributes: AttributeRow[];
  /** Those to the Occasion's peer. */
  forwardings: ForwardingRow[];
  /** The third parties of `attributes` whose Relationship with us has been accepted. */
  established: ReadonlySet<string>;
}

/**
 * The Attributes that one Request or Notification is about, in memory. Rules read and change them
 * synchronously, and `commit` writes the outcome. A check is the same work without the commit, so
 * checking and doing cannot disagree, and each item sees what the items before it did.
 */
export class UnitOfWork {
  readonly self: string;
  readonly peer: string;
  readonly reference: string;
  readonly tagCollection?: TagCollection;
  readonly established: ReadonlySet<string>;
  /** What the peer has to be told, because its news crossed a deletion of ours. */
  readonly notices: NotificationItem[] = [];

  readonly #attributes: Map<string, AttributeRow>;
  readonly #forwardings: Map<string, ForwardingRow>;
  readonly #added = new Set<AttributeRow | ForwardingRow>();
  readonly #changed = new Set<AttributeRow | ForwardingRow>();
  readonly #events: Parameters<Step["emit"]>[] = [];

  constructor(
    readonly scope: Pick<ReadContext, "identity" | "now">,
    occasion: Occasion,
    excerpt: Excerpt,
  ) {
    this.self = scope.identity.address;
    this.peer = occasion.peer;
    this.reference = occasion.reference ?? "";
    this.tagCollection = occasion.tagCollection;
    this.established = excerpt.established;
    this.#attributes = new Map(excerpt.attributes.map((row) => [row.id, row]));
    this.#forwardings = new Map(excerpt.forwardings.map((row) => [row.attributeId, row]));
  }

  get(id: string | null): AttributeRow | undefined {
    return id === null ? undefined : this.#attributes.get(id);
  }

  /** The first Attribute without a successor that passes `test`. */
  findCurrent(test: (row: AttributeRow) => boolean): AttributeRow | undefined {
    for (const row of this.#attributes.values()) if (!row.succeededBy && test(row)) return row;
    return undefined;
  }

  /** An Attribute and the versions before it, newest first. */
  withPredecessors(row: AttributeRow): AttributeRow[] {
    const versions = [row];
    for (let older = this.get(row.succeeds); older; older = this.get(older.succeeds))
      versions.push(older);
    return versions;
  }

  /** All versions of an Attribute, newest first. */
  versions(row: AttributeRow): AttributeRow[] {
    let newest = row;
    for (let newer = this.get(row.succeededBy); newer; newer = this.get(newer.succeededBy))
      newest = newer;
    return this.withPredecessors(newest);
  }

  forwardingOf(row: AttributeRow): ForwardingRow | undefined {
    return this.#forwardings.get(row.id);
  }

  add(row: AttributeRow | ForwardingRow): void {
    if (isForwarding(row)) this.#forwardings.set(row.attributeId, row);
    else this.#attributes.set(row.id, row);
    this.#added.add(row);
  }

  change<R extends AttributeRow | ForwardingRow>(row: R, changes: Partial<R>): void {
    Object.assign(row, changes);
    if (!this.#added.has(row)) this.#changed.add(row);
  }

  /** An event that holds a peer's value is filed under that peer, so that their erasure finds it. */
  emit(name: EventName, row: AttributeRow, data: object = presentAttribute(row)): void {
    const isSharing = name === "consumption.attributeForwardingDetailsChanged";
    this.#events.push([
      name,
      data,
      { subject: row.id, peer: row.peer ?? (isSharing ? this.peer : null) },
    ]);
  }

  /** Writes all changes and their events, and gives the contents of the new Attributes. */
  async commit(step: Step): Promise<Attribute[]> {
    const added = [...this.#added];
    const attributes = added.filter((row): row is AttributeRow => !isForwarding(row));
    await step.db.insert("Attribute", attributes);
    await step.db.insert("Forwarding", added.filter(isForwarding));

    for (const row of this.#changed) {
      await (isForwarding(row) ? updateForwarding(step, row) : updateAttribute(step, row));
      if (row.deletionStatus === "ToBeDeleted") step.signal(DELETION_AGREED);
    }
    for (const event of this.#events) step.emit(...event);
    return attributes.map(contentOf);
  }
}

function isForwarding(row: AttributeRow | ForwardingRow): row is ForwardingRow {
  return "attributeId" in row;
}

function updateAttribute(step: Step, row: AttributeRow) {
  const { succeededBy, lineage, deletionStatus, deletionDate, numberOfForwards } = row;
  const data = { succeededBy, lineage, deletionStatus, deletionDate, numberOfForwards };
  return step.db.attribute.updateMany({ where: { identityId: row.identityId, id: row.id }, data });
}

function updateForwarding(step: Step, { identityId, attributeId, peer, ...row }: ForwardingRow) {
  const { sourceReference, sharedAt, deletionStatus, deletionDate } = row;
  const data = { sourceReference, sharedAt, deletionStatus, deletionDate };
  return step.db.forwarding.updateMany({ where: { identityId, attributeId, peer }, data });
}
