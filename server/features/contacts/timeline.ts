import { z } from "zod";
import type { Attribute } from "@/protocol/content/attributes";
import { idSchema } from "@/protocol/content/primitives";
import type { AttributeValue } from "@/protocol/content/value-types";
import type { ReadContext } from "@/server/core/context";
import { auditLog, getRelationshipRow, relationshipsWith } from "@/server/core/relationships/get";
import { fromJson } from "@/server/db/columns";
import type { LinkTarget } from "@/server/features/search/link-target";

export const timelineSchema = z.strictObject({
  id: idSchema("REL"),
  limit: z.int().min(1).max(1000).default(20),
});

export interface Moment {
  /** An audit log's reason, or one of the kinds named below. */
  what: string;
  byUs: boolean;
  at: string;
  title?: string | null;
  value?: AttributeValue;
  target?: LinkTarget;
}

/** One contact's history, newest first. It is drawn from the objects, as events are not kept for ever. */
export async function getTimeline(
  scope: ReadContext,
  { id, limit }: z.output<typeof timelineSchema>,
) {
  const { db, identity } = scope;
  const { peer } = await getRelationshipRow(scope, id);
  const where = { identityId: identity.id, peer };
  const newest = { orderBy: { seq: "desc" }, take: limit + 1 } as const;

  const [relationships, requests, mail, changes] = await Promise.all([
    relationshipsWith(scope, peer),
    db.request.findMany({ where, omit: { content: true, response: true }, ...newest }),
    db.message.findMany({
      where: { ...where, subject: { not: null } },
      select: { id: true, isOwn: true, subject: true, createdAt: true },
      ...newest,
    }),
    db.attribute.findMany({ where: { ...where, succeeds: { not: null } }, ...newest }),
  ]);

  const moments: Moment[] = [
    ...requests.flatMap(
      ({ id, isOwn, title, status, sourceType, createdAt, responseResult, responseCreatedAt }) => {
        const about = { title, target: { kind: "request", id } as const };
        // Nobody sent a Request that was taken from a QR code, or that is still a draft.
        const wasSent = sourceType === "Message" && status !== "Draft";
        return [
          ...(wasSent
            ? [{ ...about, what: "RequestSent", byUs: isOwn, at: createdAt.toISOString() }]
            : []),
          ...(responseCreatedAt
            ? [
                {
                  ...about,
                  what: `Request${responseResult}`,
                  byUs: !isOwn,
                  at: responseCreatedAt.toISOString(),
                },
              ]
            : []),
        ];
      },
    ),
    ...relationships.flatMap(auditLog).map(({ reason, createdBy, createdAt }) => ({
      what: reason,
      byUs: createdBy !== peer,
      at: createdAt,
    })),
    ...mail.map(({ id, isOwn, subject, createdAt }) => ({
      what: "Mail",
      byUs: isOwn,
      at: createdAt.toISOString(),
      title: subject,
      target: { kind: "message", id } as const,
    })),
    ...changes.map(({ owner, content, createdAt }) => ({
      what: "DetailChanged",
      byUs: owner === identity.address,
      at: createdAt.toISOString(),
      value: fromJson<Attribute>(content).value,
    })),
  ];

  moments.sort((a, b) => Date.parse(a.at) - Date.parse(b.at)).reverse();
  return { moments: moments.slice(0, limit), hasMore: moments.length > limit };
}
