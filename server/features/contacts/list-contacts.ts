import { z } from "zod";
import type { Locale } from "@/protocol/content/locale";
import type { ReadContext } from "@/server/core/context";
import type { RelationshipStatus } from "@/server/core/object-schemas";
import { queuedDecisions } from "@/server/core/relationships/queue-change";
import type { Row } from "@/server/db/client";
import { abridge, withAnswers } from "@/server/features/responses/answers";
import { smallOnes } from "@/server/features/stored-sizes";
import { cursorSchema, localeSchema, PAGE_SIZE, pageOf } from "@/server/queries/paging";
import { briefly, cellOf, columnIdsSchema } from "./columns";
import { contactFilterSchema, findMatches } from "./filter";
import { hintsOf } from "./people";
import { recordsOf } from "./records";

export const listContactsSchema = contactFilterSchema.extend({
  columns: columnIdsSchema.default([]),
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

const CELL_LENGTH = 200;
const GLANCE_ANSWERS = 8;
const NAME_TYPES = new Set(["GivenName", "Surname", "DisplayName"]);

/** Newest first. Those who wait for our decision come with their answers at a glance. */
export async function listContacts(scope: ReadContext, input: z.output<typeof listContactsSchema>) {
  const { columns: chosen, locale, cursor, ...filter } = input;
  const before = cursor === undefined ? undefined : Number(cursor);
  const found = await findMatches(scope, filter, { before, limit: PAGE_SIZE + 1 });

  return pageOf(found, async (matches) => {
    const rows = await scope.db.relationship.findMany({
      where: { seq: { in: matches.map(({ seq }) => seq) } },
      select: columns,
      orderBy: { seq: "desc" },
    });
    const [titles, glances, hints, recordOf, queued] = await Promise.all([
      templateTitles(scope, rows),
      glancesOf(scope, rows.filter(needsDecision), locale),
      hintsOf(scope, rows),
      recordsOf(scope, rows),
      queuedDecisions(
        scope,
        rows.map(({ id }) => id),
      ),
    ]);
    return rows.map((row) => {
      const record = recordOf(row);
      return {
        id: row.id,
        peer: row.peer,
        name: row.peerName,
        hint: hints.get(row.seq),
        reference: record.reference,
        status: row.status as RelationshipStatus,
        /** A decision that waits for the Backbone. */
        queued: queued.find(({ relationshipId }) => relationshipId === row.id)?.decision,
        needsDecision: needsDecision(row),
        createdAt: row.createdAt.toISOString(),
        templateTitle: titles.get(row.templateId) ?? null,
        glance: glances.get(row.id) ?? [],
        cells: Object.fromEntries(
          chosen.map((column) => [
            column,
            cellOf(record, column, briefly(locale)).slice(0, CELL_LENGTH),
          ]),
        ),
      };
    });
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
  const onboardings = await scope.db.request.findMany({
    where: {
      identityId: scope.identity.id,
      peer: { in: rows.map((row) => row.peer) },
      responseSourceType: "Relationship",
    },
    select: { seq: true },
  });
  const requests = await scope.db.request.findMany({
    where: await smallOnes(scope, "Request", onboardings),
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
