import { execute as executeIql, validate as validateIql } from "@nmshd/iql";
import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { text } from "@/protocol/content/primitives";
import * as queries from "@/protocol/content/queries";
import type { AttributeQuery } from "@/protocol/content/queries";
import { queryMismatch } from "@/protocol/content/query-match";
import type { Prisma } from "@/server/db/client";
import type { ReadContext } from "../context";
import {
  contentOf,
  presentAttribute,
  type AttributeRow,
  type LocalAttribute,
} from "@/protocol/attributes/local-attribute";

/** The route names the kind of query, so its `@type` may be left out. */
function inputWith<Name extends string, Shape extends z.ZodRawShape>(
  query: z.ZodObject<Shape & { "@type": z.ZodLiteral<Name> }, z.core.$strict>,
) {
  const type: z.ZodLiteral<Name> = query.shape["@type"];
  const name = type.value as z.core.util.NoUndefined<Name>;
  return z.strictObject({ query: query.extend({ "@type": type.default(name) }) });
}

export const executeIdentityAttributeQuerySchema = inputWith(queries.identityAttributeQuerySchema);
export const executeRelationshipAttributeQuerySchema = inputWith(
  queries.relationshipAttributeQuerySchema,
);
export const executeThirdPartyQuerySchema = inputWith(queries.thirdPartyQuerySchema);
export const executeIqlQuerySchema = inputWith(queries.iqlQuerySchema);
export const validateIqlQuerySchema = z.strictObject({
  query: executeIqlQuerySchema.shape.query.extend({ queryString: text(4096) }),
});

type ListQuery = Exclude<AttributeQuery, queries.RelationshipAttributeQuery>;

/** Every version of every Attribute that fits an identity, IQL or third-party query. */
export async function executeQuery(
  scope: ReadContext,
  { query }: { query: ListQuery },
): Promise<LocalAttribute[]> {
  return (await findMatches(scope, query, "", {})).map(presentAttribute);
}

/** The current Attributes with which we could answer `asker`'s query. */
export async function matchingAttributes(
  scope: ReadContext,
  query: AttributeQuery,
  asker = "",
): Promise<LocalAttribute[]> {
  // A RelationshipAttributeQuery is always answered with a new Attribute.
  if (query["@type"] === "RelationshipAttributeQuery") return [];
  return (await findMatches(scope, query, asker, { succeededBy: null })).map(presentAttribute);
}

/** The newest RelationshipAttribute with the query's key, owner and value type, unless it is private. */
export async function executeRelationshipAttributeQuery(
  { db, identity }: ReadContext,
  { query }: { query: queries.RelationshipAttributeQuery },
): Promise<LocalAttribute> {
  const row = await db.attribute.findFirst({
    where: {
      identityId: identity.id,
      key: query.key,
      owner: query.owner || identity.address,
      valueType: query.attributeCreationHints.valueType,
      confidentiality: { not: "private" },
    },
    orderBy: { seq: "desc" },
  });
  if (!row)
    throw new PairlineError(
      "error.runtime.recordNotFound",
      "No RelationshipAttribute fits the query.",
    );
  return presentAttribute(row);
}

export function validateIqlQuery({ query }: z.output<typeof validateIqlQuerySchema>) {
  return validateIql(query.queryString);
}

async function findMatches(
  { db, identity }: ReadContext,
  query: ListQuery,
  sender: string,
  filter: Prisma.AttributeWhereInput,
): Promise<AttributeRow[]> {
  const candidates = await db.attribute.findMany({
    where: { identityId: identity.id, ...candidatesFor(query), ...filter },
    orderBy: { seq: "asc" },
  });
  return candidates.filter((row) =>
    query["@type"] === "IQLQuery"
      ? satisfiesIql(query.queryString, row)
      : !queryMismatch(query, contentOf(row), {
          sender,
          recipient: identity.address,
          thirdParty: row.peer,
        }),
  );
}

function candidatesFor(query: ListQuery): Prisma.AttributeWhereInput {
  if (query["@type"] !== "ThirdPartyRelationshipAttributeQuery") return { peer: null };
  const isFew = query.thirdParty.length <= 100 && !query.thirdParty.includes("");
  return {
    key: query.key,
    initialAttributePeer: null,
    ...(isFew && { peer: { in: query.thirdParty } }),
  };
}

/** The library throws where a path leads through a `null` in a JSON value, which is no match. */
function satisfiesIql(queryString: string, row: AttributeRow): boolean {
  try {
    return executeIql(queryString, [contentOf(row)]).length > 0;
  } catch {
    return false;
  }
}
