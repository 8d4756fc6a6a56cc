import type { Attribute } from "@/protocol/content/attributes";
import type { NotificationItem } from "@/protocol/content/notifications";
import type { TagCollection } from "@/protocol/content/tags";
import { presentAttribute, type AttributeRow, type ForwardingRow } from "./local-attribute";

/** Whose Attributes they are, and its clock. */
export interface Holder {
  identity: { id: number; address: string };
  now: () => Date;
}

/** Whom and what a UnitOfWork is about. */
export interface Occasion {
  /** "" where there is none, or none yet, as for the Request in a template. */
  peer: string;
  /** The id of the Request or Notification that causes the changes. */
  reference?: string;
  /** Without it, `bkb:` tags are taken on trust. */
  tagCollection?: TagCollection;
}

/** What a UnitOfWork has to hold. Each Attribute comes with all its versions. */
export interface Wanted {
  ids?: string[];
  /** Our own IdentityAttributes, and the peer's Attributes, that have the value of one of these. */
  equalTo?: Attribute[];
  /** The Attributes of the Relationship with the peer that have one of these keys. */
  keys?: string[];
}

/** Reads at least what is wanted from wherever the Attributes are kept. */
export type OpenUnit<Unit extends UnitOfWork = UnitOfWork> = (
  occasion: Occasion,
  wanted: Wanted,
) => Unit | Promise<Unit>;

interface Rows {
  attributes: AttributeRow[];
  forwardings: ForwardingRow[];
}

interface AttributeEvent {
  name: `consumption.${
    | "attributeCreated"
    | "attributeSucceeded"
    | "attributeForwardingDetailsChanged"
    | "ownAttributeDeletedByOwner"
    | "forwardedAttributeDeletedByPeer"
    | "peerRelationshipAttributeDeletedByPeer"}`;
  data: object;
  about: { subject: string; peer: string | null };
}

interface Changes {
  added: Rows;
  changed: Rows;
  /** Those of the changed Attributes in which only `numberOfForwards` has risen, by one. */
  onlyForwarded: ReadonlySet<AttributeRow>;
  events: readonly AttributeEvent[];
}

/** Its forwardings are those to the Occasion's peer. */
export interface Excerpt extends Rows {
  /** The third parties of `attributes` whose Relationship with us has been accepted. */
  established: ReadonlySet<string>;
}

/**
 * The Attributes that one Request or Notification is about, in memory. Rules read and change them
 * synchronously, and the caller stores the `changes`. A check is the same work without storing, so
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
  readonly #onlyForwarded = new Set<AttributeRow>();
  readonly #events: AttributeEvent[] = [];

  constructor(
    readonly scope: Holder,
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
    if (!isForwarding(row)) this.#onlyForwarded.delete(row);
  }

  countForward(row: AttributeRow): void {
    const isUntouched = !this.#added.has(row) && !this.#changed.has(row);
    this.change(row, { numberOfForwards: row.numberOfForwards + 1 });
    if (isUntouched) this.#onlyForwarded.add(row);
  }

  /** An event that holds a peer's value is filed under that peer, so that their erasure finds it. */
  emit(
    name: AttributeEvent["name"],
    row: AttributeRow,
    data: object = presentAttribute(row),
  ): void {
    const isSharing = name === "consumption.attributeForwardingDetailsChanged";
    const about = { subject: row.id, peer: row.peer ?? (isSharing ? this.peer : null) };
    this.#events.push({ name, data, about });
  }

  /** What the rules have done, for whoever keeps the Attributes to write. */
  changes(): Changes {
    return {
      added: byKind(this.#added),
      changed: byKind(this.#changed),
      onlyForwarded: this.#onlyForwarded,
      events: this.#events,
    };
  }
}

function isForwarding(row: AttributeRow | ForwardingRow): row is ForwardingRow {
  return "attributeId" in row;
}

function byKind(rows: Set<AttributeRow | ForwardingRow>): Rows {
  return {
    attributes: [...rows].filter((row): row is AttributeRow => !isForwarding(row)),
    forwardings: [...rows].filter(isForwarding),
  };
}
