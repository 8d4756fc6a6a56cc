import type { Decision } from "@/protocol/content/decisions";
import { PairlineError } from "@/protocol/content/errors";
import { assertValid, invalid, type ValidationResult } from "@/protocol/content/validation";
import { transact, type Context } from "../context";
import type { LocalRequest } from "../object-schemas";
import { deliverQueued } from "../outbox/deliver";
import { assertDecidable, recordDecision, type Verdict } from "./decision";
import { getRequestRow, presentRequest, type RequestRow } from "./get";
import { checkDecision, prepareDecision } from "./items/decide";

export async function canDecideRequest(
  ctx: Context,
  id: string,
  verdict: Verdict,
  decision: Decision,
): Promise<ValidationResult> {
  return check(ctx, await getRequestRow(ctx, "incoming", id), verdict, decision);
}

/**
 * Accepts or rejects an incoming Request, and gives it as Decided. Its Response has been tried once
 * by then; if the Backbone did not take it, the outbox keeps trying.
 */
export async function decideRequest(
  ctx: Context,
  id: string,
  verdict: Verdict,
  decision: Decision,
): Promise<LocalRequest> {
  const row = await getRequestRow(ctx, "incoming", id);
  assertValid(await check(ctx, row, verdict, decision));
  const prepared = await prepareDecision(ctx, presentRequest(row), decision);

  const decided = await transact(
    ctx,
    async (step) =>
      recordDecision(step, await getRequestRow(step, "incoming", id), {
        verdict,
        decision,
        prepared,
      }),
    { peer: row.peer },
  );
  await deliverQueued(ctx, row.peer);
  return presentRequest(decided);
}

async function check(
  ctx: Context,
  row: RequestRow,
  verdict: Verdict,
  decision: Decision,
): Promise<ValidationResult> {
  try {
    await assertDecidable(ctx, row);
  } catch (error) {
    if (error instanceof PairlineError) return invalid(error);
    throw error;
  }
  return checkDecision(ctx, presentRequest(row), decision, verdict);
}
