import { z } from "zod";
import { addressSchema, idSchema, matching, text } from "@/protocol/content/primitives";
import { localized } from "@/protocol/content/locale";
import { isId } from "@/protocol/crypto/ids";
import type { ReadContext } from "@/server/core/context";
import { getGroupRow, groupIdSchema } from "@/server/features/groups/get";
import { getSendingRow } from "@/server/features/sendings/get";
import {
  recipientStatusSchema,
  recipientStatusSql,
} from "@/server/features/sendings/recipient-status";
import { fieldKey, searchWords } from "./search-terms";

export const wordingIdSchema = matching(
  /^[0-9a-f]{16}$/,
  localized("Must be the id of a consent's wording.", "Muss die ID eines Wortlauts sein."),
);

export const contactStatuses = [
  "Pending",
  "Active",
  "Rejected",
  "Revoked",
  "Terminated",
  "DeletionProposed",
] as const;
export const consentStatuses = ["Given", "NotGiven", "Withdrawn", "Missing"] as const;

export const contactFilterSchema = z
  .strictObject({
    search: text(200).optional().describe("Words that each begin a word of some value."),
    status: z.enum(contactStatuses).optional(),
    groupId: groupIdSchema.optional(),
    templateId: idSchema("RLT").optional(),
    field: z
      .strictObject({ heading: text(220, 1), value: text(10_000, 1) })
      .optional()
      .describe("A column of an invitation list, and its value."),
    consent: z
      .strictObject({
        wordingId: wordingIdSchema,
        status: z.enum(consentStatuses),
      })
      .optional(),
    sending: z
      .strictObject({ id: idSchema("SND"), status: recipientStatusSchema.optional() })
      .optional()
      .describe("The people of a sending, such as those who were not reached."),
  })
  .meta({ id: "ContactFilter" });

export type ContactFilter = z.output<typeof contactFilterSchema>;

/** SQL with a `?` for each of its values. */
type Sql = [text: string, ...values: (string | number)[]];

/** The contacts that have a matching row, called `x`, in one of the register's tables. */
interface Lookup {
  table: string;
  where: Sql;
  /** Whether its index gives each contact once, in the order of the list. */
  isOrdered: boolean;
}

/** A filter as SQL. Its conditions are about a row called `r`. */
interface Parts {
  lookups: Lookup[];
  /** These hold for a Relationship as for its Contact, which has the same `seq`. */
  conditions: Sql[];
  ofRelationship: Sql[];
}

/** Up to this many matches of a word are collected. Beyond it, reading the list soon fills a page. */
const COLLECTED = 10_000;

export interface Match {
  seq: number;
  id: string;
  peer: string;
}

/** The matching Relationships, newest first. */
export async function findMatches(
  scope: ReadContext,
  filter: ContactFilter,
  { before, limit }: { before?: number; limit: number },
): Promise<Match[]> {
  const { from, order } = await planQuery(scope, await partsOf(scope, filter));
  const rows = await query<Omit<Match, "seq"> & { seq: number | bigint }>(
    scope,
    [`SELECT r."seq", r."id", r."peer"`],
    from,
    before === undefined ? [""] : [`AND ${order} < ?`, before],
    [`ORDER BY ${order} DESC LIMIT ${limit}`],
  );
  return rows.map((row) => ({ ...row, seq: Number(row.seq) }));
}

/** How many match, counted up to `limit`. */
export async function countMatches(scope: ReadContext, filter: ContactFilter, limit: number) {
  const parts = await partsOf(scope, filter);
  const [only, ...others] = parts.lookups;
  if (!only || others.length > 0 || parts.ofRelationship.length > 0)
    return countRows(scope, (await planQuery(scope, parts)).from, limit);
  // A count needs no order, so it can stop after a word's first matches, however common that is.
  // A Contact's row is much smaller than its Relationship's, and so more likely to be in memory.
  return countRows(
    scope,
    startingFrom(only, "Contact", parts.conditions),
    limit,
    `DISTINCT r."seq"`,
  );
}

/**
 * Starts from the lookup with the fewest matches, and tests the others for each. The databases
 * cannot choose that themselves: to them, "a" and "lovelace" look alike.
 */
async function planQuery(scope: ReadContext, { lookups, conditions, ofRelationship }: Parts) {
  const sizes = await Promise.all(
    lookups.map(async ({ table, where, isOrdered }) =>
      isOrdered && lookups.length === 1
        ? 0
        : countRows(scope, join([`FROM "${table}" x WHERE`], where), COLLECTED),
    ),
  );
  const smallest = Math.min(...sizes);
  const start =
    smallest < COLLECTED
      ? lookups[sizes.indexOf(smallest)]
      : lookups.find(({ isOrdered }) => isOrdered);
  const others = lookups.filter((lookup) => lookup !== start).map(exists);
  const rest = [...conditions, ...ofRelationship, ...others];

  if (start?.isOrdered)
    return { from: startingFrom(start, "Relationship", rest), order: `x."contactSeq"` };
  const among: Sql = start
    ? join([`r."seq" IN (SELECT "contactSeq" FROM "${start.table}" x WHERE`], start.where, [")"])
    : ["1 = 1"];
  return { from: join([`FROM "Relationship" r WHERE`], among, ...and(rest)), order: `r."seq"` };
}

/** SQLite keeps the order of the tables in a CROSS JOIN. */
function startingFrom(
  { table, where }: Lookup,
  joined: "Relationship" | "Contact",
  conditions: Sql[],
): Sql {
  const tables = `FROM "${table}" x CROSS JOIN "${joined}" r`;
  return join([`${tables} WHERE r."seq" = x."contactSeq" AND`], where, ...and(conditions));
}

function and(conditions: Sql[]): Sql[] {
  return conditions.flatMap((condition): Sql[] => [["AND"], condition]);
}

async function partsOf(scope: ReadContext, filter: ContactFilter): Promise<Parts> {
  const { status, templateId, groupId, field, consent, sending } = filter;
  const search = filter.search?.trim() ?? "";
  const identityId = scope.identity.id;
  const lookups: Lookup[] = [];
  const ofRelationship: Sql[] = [];
  const ordered = (table: string, ...where: Sql) => ({ table, where, isOrdered: true });
  const conditions: Sql[] = [
    [`r."identityId" = ?`, identityId],
    [
      `r."seq" NOT IN (SELECT "seq" FROM "Contact" WHERE "identityId" = ? AND "replacedBySeq" > 0)`,
      identityId,
    ],
  ];

  if (status) ofRelationship.push([`r."status" = ?`, status]);
  if (templateId) ofRelationship.push([`r."templateId" = ?`, templateId]);
  if (groupId)
    lookups.push(
      ordered("GroupMember", `x."groupSeq" = ?`, (await getGroupRow(scope, groupId)).seq),
    );
  if (field) lookups.push(ordered("ContactField", `x."searchValue" = ?`, fieldKey(field)));
  if (consent?.status === "Missing") {
    const answered = ordered("ContactConsent", `x."wordingHash" = ?`, consent.wordingId);
    conditions.push(join(["NOT"], exists(answered)));
  } else if (consent) {
    const where = `x."wordingHash" = ? AND x."status" = ?`;
    lookups.push(ordered("ContactConsent", where, consent.wordingId, consent.status));
  }
  if (sending) {
    const where: Sql[] = [[`x."sendingSeq" = ?`, (await getSendingRow(scope, sending.id)).seq]];
    if (sending.status)
      where.push([`AND ${recipientStatusSql("?")} = ?`, identityId, sending.status]);
    lookups.push(ordered("SendingRecipient", ...join(...where)));
  }

  const words = searchWords(search);
  if (addressSchema.safeParse(search).success) ofRelationship.push([`r."peer" = ?`, search]);
  else if (isId("REL", search)) ofRelationship.push([`r."id" = ?`, search]);
  else if (search && words.length === 0) conditions.push(["1 = 0"]);
  else lookups.push(...words.map(termLookup));
  return { lookups, conditions, ofRelationship };
}

function termLookup(spellings: string[]): Lookup {
  const ranges = spellings.map(() => `x."searchTerm" >= ? AND x."searchTerm" < ?`);
  const bounds = spellings.flatMap((start) => [start, `${start}\u{10FFFF}`]);
  return { table: "ContactTerm", where: [`(${ranges.join(" OR ")})`, ...bounds], isOrdered: false };
}

function exists({ table, where }: Lookup): Sql {
  return join([`EXISTS (SELECT 1 FROM "${table}" x WHERE x."contactSeq" = r."seq" AND`], where, [
    ")",
  ]);
}

function join(...parts: Sql[]): Sql {
  return [parts.map(([sql]) => sql).join(" "), ...parts.flatMap(([, ...values]) => values)];
}

async function countRows(scope: ReadContext, from: Sql, limit: number, columns = "1") {
  const [row] = await query<{ count: number | bigint }>(
    scope,
    [`SELECT COUNT(*) AS "count" FROM (SELECT ${columns}`],
    from,
    [`LIMIT ${limit}) counted`],
  );
  return Number(row?.count);
}

function query<Result>({ db }: ReadContext, ...parts: Sql[]): Promise<Result[]> {
  const [sql, ...values] = join(...parts);
  let position = 0;
  return db.$queryRawUnsafe<Result[]>(
    sql.replaceAll("?", () => `$${++position}`),
    ...values,
  );
}
