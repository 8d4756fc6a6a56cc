import type { Decision } from "@/protocol/content/decisions";
import type { Response } from "@/protocol/content/responses";
import type { RequestWithPeer } from "@/protocol/request-items/ask";
import * as rules from "@/protocol/request-items/decide";
import type { Context, Step } from "../../context";
import { nameContact } from "../../relationships/name";
import { openIn, partyOf } from "./party";

export type { PreparedDecision } from "@/protocol/request-items/decide";

export function checkDecision(
  ctx: Context,
  request: RequestWithPeer,
  decision: Decision,
  verdict: rules.Verdict,
) {
  return rules.checkDecision(partyOf(ctx), request, decision, verdict);
}

export function prepareDecision(ctx: Context, request: RequestWithPeer, decision: Decision) {
  return rules.prepareDecision(partyOf(ctx), request, decision);
}

/** Writes the Attributes that a decision brings about, and gives the items of its Response. */
export async function applyDecision(
  step: Step,
  request: RequestWithPeer,
  decision: Decision,
  prepared: rules.PreparedDecision,
  verdict: rules.Verdict,
): Promise<Response["items"]> {
  const { unit, items } = await rules.applyDecision(
    openIn(step),
    request,
    decision,
    prepared,
    verdict,
  );
  const stored = await unit.commit(step);
  const describesPeer = stored.some(
    (attribute) => attribute["@type"] === "IdentityAttribute" && attribute.owner === request.peer,
  );
  if (describesPeer) await nameContact(step, request.peer);
  return items;
}
