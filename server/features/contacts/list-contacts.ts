import { z } from "zod";
import type { Locale } from "@/protocol/content/locale";
import { idSchema } from "@/protocol/content/primitives";
import type { ReadContext } from "@/server/core/context";
import type { RelationshipStatus } from "@/server/core/object-schemas";
import type { Row } from "@/server/db/client";
import { abridge, withAnswers } from "@/server/features/responses/answers";
import {
  before,
  cursorSchema,
  localeSchema,
  newestFirst,
  pageOf,
  searchSchema,
} from "@/server/queries/paging";
import { matchName } from "./people";

export const listContactsSchema = z.strictObject({
  status: z
    .enum(["Pending", "Active", "Rejected", "Revoked", "Terminated", "DeletionProposed"])
    .optional(),
  templateId: idSchema("RLT").optional(),
  search: searchSchema,
  locale: localeSchema,
  cursor: cursorSchema,
});

const columns = {
  seq: true,
  id: true,
  peer: true,
  peerName: true,
  status: true,
  isInitiator: true,
  templateId: true,
  createdAt: true,
} as const;
type Listed = Pick<Row<"Relationship">, keyof typeof columns>;

const GLANCE_ANSWERS = 8;
const NAME_TYPES = new Set(["GivenName", "Surname", "DisplayName"]);

/** Newest first. Those who wait for our decision come with their answers at a glance. */
export async function listContacts(scope: ReadContext, input: z.output<typeof listContactsSchema>) {
  const { status, templateId, search, locale, cursor } = input;
  const named = search.trim() ? (await matchName(scope, search)).where : {};
  const found = await scope.db.relationship.findMany({
    where: { identityId: scope.identity.id, status, templateId, seq: before(cursor), AND: named },
    select: columns,
    ...newestFirst,
  });

  return pageOf(found, async (rows) => {
    const [titles, glances] = await Promise.all([
      templateTitles(scope, rows),
      glancesOf(scope, rows.filter(needsDecision), locale),
    ]);
    return rows.map((row) => ({
      id: row.id,
      peer: row.peer,
      name: row.peerName,
      status: row.status as RelationshipStatus,
      needsDecision: needsDecision(row),
      createdAt: row.createdAt.toISOString(),
      templateTitle: titles.get(row.templateId) ?? null,
      glance: glances.get(row.id) ?? [],
    }));
  });
}

function needsDecision({ status, isInitiator }: Pick<Listed, "status" | "isInitiator">): boolean {
  return status === "Pending" && !isInitiator;
}

async function templateTitles({ db, identity }: ReadContext, rows: Listed[]) {
  const templates = await db.template.findMany({
    where: { identityId: identity.id, id: { in: rows.map((row) => row.templateId) } },
    select: { id: true, title: true },
  });
  return new Map(templates.map(({ id, title }) => [id, title]));
}

/** The first answers of each onboarding, without the name, which stands above them anyway. */
async function glancesOf(scope: ReadContext, rows: Listed[], locale: Locale) {
  const requests = await scope.db.request.findMany({
    where: { identityId: scope.identity.id, peer: { in: rows.map((row) => row.peer) } },
    select: { content: true, response: true, responseSourceReference: true },
  });

  return new Map(
    (await withAnswers(scope, requests, locale)).map(({ responseSourceReference, answers }) => [
      responseSourceReference,
      answers
        .filter(
          ({ value }) =>
            !(typeof value === "object" && "@type" in value && NAME_TYPES.has(value["@type"])),
        )
        .slice(0, GLANCE_ANSWERS)
        .map((answer) => ({ key: answer.key, label: answer.label, ...abridge(answer) })),
    ]),
  );
}
