import type { Attribute } from "@/protocol/content/attributes";
import type { Response } from "@/protocol/content/responses";
import * as rules from "@/protocol/request-items/apply-response";
import type { RequestWithPeer } from "@/protocol/request-items/ask";
import type { Step } from "../../context";
import { queueNotices } from "../../notifications/send";
import { openIn } from "./party";

/** Checks a peer's Response against our Request and applies it. Gives the Attributes that it stored. */
export async function applyResponse(
  step: Step,
  request: RequestWithPeer,
  response: Response,
): Promise<Attribute[]> {
  const unit = await rules.applyResponse(openIn(step), request, response);
  const stored = await unit.commit(step);
  await queueNotices(step, unit);
  return stored;
}
