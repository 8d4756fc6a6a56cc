import { z } from "zod";
import { invalidValue, PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { addressSchema, idSchema, rule } from "@/protocol/content/primitives";
import { inBatches } from "@/server/core/attributes/batches";
import type { Context, ReadContext, Step } from "@/server/core/context";
import { isLive } from "@/server/core/relationships/get";
import { catchUp } from "@/server/features/projections/projection";
import { contactFilterSchema, findMatches, type Match } from "./filter";
import { ensureContacts, registerProjection } from "./register";

export const MAX_SELECTED = 20_000;
/** Batches of the search index that a selection waits for. */
const CATCH_UP_ROUNDS = 25;

const relationshipIds = z.array(idSchema("REL")).max(MAX_SELECTED);

export const selectionSchema = z
  .strictObject({
    ids: relationshipIds.optional().describe("Ids of Relationships."),
    peers: z.array(addressSchema).max(MAX_SELECTED).optional(),
    filter: contactFilterSchema.optional().describe("Everyone who matches."),
    except: relationshipIds.optional(),
    expected: z.int().min(0).optional().describe("Refuses the call unless this many are selected."),
  })
  .check(
    rule(
      ({ ids, peers, filter }) => [ids, peers, filter].filter(Boolean).length === 1,
      localized(
        "Must have exactly one of ids, peers and filter.",
        "Braucht genau eines von ids, peers und filter.",
      ),
    ),
  )
  .meta({ id: "ContactSelection" });

export type Selection = z.output<typeof selectionSchema>;

/** A filter must not select from an index that lags, or it would leave people out. */
export async function awaitRegister(ctx: Context): Promise<void> {
  for (let round = 0; round < CATCH_UP_ROUNDS; round++)
    if (await catchUp(ctx, registerProjection)) return;
  throw new PairlineError(
    "error.pairline.contacts.indexNotReady",
    localized(
      "The contacts are still being indexed. Try again in a few minutes.",
      "Die Kontakte werden noch eingelesen. Versuchen Sie es in einigen Minuten erneut.",
    ),
    { status: 503 },
  );
}

/** The selected contacts, each with a record that other rows can refer to. */
export async function selectContacts(step: Step, selection: Selection, field: string) {
  const selected = await findSelected(step, selection, field);
  for (const batch of inBatches(selected)) await ensureContacts(step, batch);
  return selected;
}

/** `field` is the selection's place in the input, for errors. */
export async function findSelected(
  scope: ReadContext,
  { ids, peers, filter, except = [], expected }: Selection,
  field: string,
): Promise<Match[]> {
  const found = filter
    ? await findMatches(scope, filter, { limit: MAX_SELECTED + except.length + 1 })
    : await findNamed(scope, ids ? "id" : "peer", ids ?? peers ?? [], field);
  const leftOut = new Set(except);
  const selected = found.filter(({ id }) => !leftOut.has(id));

  if (selected.length > MAX_SELECTED) {
    const message = localized(
      "At most 20,000 people can be selected at once. Narrow the filter.",
      "Höchstens 20.000 Personen lassen sich auf einmal auswählen. Grenzen Sie den Filter ein.",
    );
    throw invalidValue([field], message);
  }
  if (expected === undefined || expected === selected.length) return selected;
  throw new PairlineError(
    "error.pairline.contacts.selectionChanged",
    localized(
      `The selection now holds ${selected.length} people instead of ${expected}. Check it, and try again.`,
      `Die Auswahl umfasst jetzt ${selected.length} statt ${expected} Personen. Prüfen Sie sie, und versuchen Sie es erneut.`,
    ),
    { status: 409, path: [field] },
  );
}

async function findNamed(
  { db, identity }: ReadContext,
  column: "id" | "peer",
  names: string[],
  field: string,
): Promise<Match[]> {
  const found = new Map<string, Match & { status: string }>();
  for (const batch of inBatches([...new Set(names)])) {
    const rows = await db.relationship.findMany({
      where: { identityId: identity.id, [column]: { in: batch } },
      select: { seq: true, id: true, peer: true, status: true },
    });
    for (const row of rows) if (!found.has(row[column]) || isLive(row)) found.set(row[column], row);
  }
  const unknown = names.findIndex((name) => !found.has(name));
  if (unknown < 0) return [...found.values()];
  throw invalidValue(
    [field, `${column}s`, unknown],
    localized(
      `${names[unknown]} is no contact, or has been erased.`,
      `${names[unknown]} ist kein Kontakt oder wurde gelöscht.`,
    ),
  );
}
