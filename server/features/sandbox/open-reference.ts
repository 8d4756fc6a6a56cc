import { parseReference } from "@/protocol/crypto/reference";
import type { LoadInput } from "@/server/core/references";
import type { Context } from "@/server/core/context";
import type { RelationshipStatus } from "@/server/core/object-schemas";
import { findLiveRelationship } from "@/server/core/relationships/get";
import { loadTemplate } from "@/server/core/templates/load";

/** The Request that a reference leads to, or why there is none. */
export type Opened =
  | { result: "request" | "otherRequest"; requestId: string }
  | { result: "protected"; by: "pin" | "password"; digits?: number }
  | { result: "connected"; status: RelationshipStatus; peer: string }
  | { result: "refused"; reason: string }
  | { result: "noRequest" | "expired" };

/** Does what the App does with a scanned QR code. */
export async function openReference(ctx: Context, input: LoadInput): Promise<Opened> {
  const { passwordProtection } = parseReference(input.reference);
  if (passwordProtection && input.password === undefined) {
    return {
      result: "protected",
      by: passwordProtection.passwordType === "pw" ? "password" : "pin",
      digits: Number(passwordProtection.passwordType.slice("pin".length)) || undefined,
    };
  }

  const { id, content, createdBy: peer } = await loadTemplate(ctx, input);
  if (content["@type"] !== "RelationshipTemplateContent") return { result: "noRequest" };

  const identityId = ctx.identity.id;
  const relationship = await findLiveRelationship(ctx, peer);
  const unfinished = await ctx.db.request.findMany({
    where: {
      identityId,
      peer,
      isOwn: false,
      sourceType: "RelationshipTemplate",
      status: { notIn: ["Completed", "Expired"] },
    },
    select: { id: true, sourceReference: true },
  });
  const request = unfinished.find((row) => row.sourceReference === id);
  if (request) return { result: "request", requestId: request.id };
  // Before there is a Relationship, only one of a peer's templates can be answered at a time.
  if (!relationship && unfinished[0])
    return { result: "otherRequest", requestId: unfinished[0].id };

  const refusal = await ctx.db.setAside.findFirst({ where: { identityId, subject: id } });
  if (refusal) return { result: "refused", reason: refusal.reason };

  const status = relationship?.status as RelationshipStatus | undefined;
  const wouldBeAsked = !status || (status === "Active" && content.onExistingRelationship);
  return wouldBeAsked ? { result: "expired" } : { result: "connected", status, peer };
}
