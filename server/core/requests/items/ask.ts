import type { Request } from "@/protocol/content/requests";
import * as rules from "@/protocol/request-items/ask";
import type { Context, Step } from "../../context";
import { openIn, partyOf } from "./party";

export function checkOutgoingItems(ctx: Context, request: Request, peer?: string) {
  return rules.checkOutgoingItems(partyOf(ctx), request, peer);
}

export async function afterRequestSent(step: Step, request: rules.RequestWithPeer): Promise<void> {
  const unit = await rules.afterRequestSent(openIn(step), request);
  await unit.commit(step);
}
