import type { Row } from "@/server/db/client";
import type { ReadContext } from "../context";
import { isSwitchedOn, type Preset } from "./presets";

export interface RelationshipDecision {
  rule: Preset | "autoAcceptForTemplate";
  action: "accept" | "decompose";
}

/** What the rules do with a Relationship that has just reached its status. */
export async function relationshipRule(
  scope: ReadContext,
  { status, isInitiator }: Pick<Row<"Relationship">, "status" | "isInitiator">,
  template?: Pick<Row<"Template">, "autoAccept"> | null,
): Promise<RelationshipDecision | undefined> {
  if (scope.identity.isSandbox) return undefined;
  const ifOn = async (rule: Preset, action: RelationshipDecision["action"]) =>
    (await isSwitchedOn(scope, rule)) ? { rule, action } : undefined;

  if (status === "DeletionProposed")
    return ifOn("autoDecomposeDeletionProposedRelationships", "decompose");
  if (status !== "Pending" || isInitiator) return undefined;
  if (template?.autoAccept) return { rule: "autoAcceptForTemplate", action: "accept" };
  return ifOn("autoAcceptPendingRelationships", "accept");
}
