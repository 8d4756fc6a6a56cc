import { flattenItems } from "@/server/content/item-tree";
import type { Request } from "@/server/content/requests";
import { invalid, type ValidationResult } from "@/server/content/validation";
import { openLedger } from "../../attributes/open-ledger";
import { tagCollectionFor } from "../../attributes/tags";
import type { Context, Step } from "../../context";
import { findKeyClash } from "./keys";
import { idsIn, keysIn, tagsIn } from "./mentions";
import { processorOf } from "./processors";
import { outcomeOf, resultTree } from "./tree";

export interface RequestWithPeer {
  id: string;
  peer: string;
  content: Request;
}

/** Whether each item may be put to `peer`; without one, to whoever will load the template. */
export async function checkOutgoingItems(
  ctx: Context,
  request: Request,
  peer = "",
): Promise<ValidationResult> {
  const located = flattenItems(request);
  const items = located.map(({ item }) => item);
  const tagCollection = await tagCollectionFor(ctx, tagsIn(items));
  const ledger = await openLedger(
    ctx,
    { peer, tagCollection },
    { ids: idsIn(items), keys: keysIn(items) },
  );

  const outcomes: unknown[] = [];
  for (const item of items) {
    const processor = processorOf(item);
    outcomes.push(
      await outcomeOf(() => {
        processor.check?.(ledger, item);
        return processor.checkOnline?.(ctx, item);
      }),
    );
  }
  const result = resultTree(request, outcomes);
  const clash = result.isSuccess && findKeyClash(located, peer);
  return clash ? invalid(clash) : result;
}

export async function afterRequestSent(
  step: Step,
  { id, peer, content }: RequestWithPeer,
): Promise<void> {
  const items = flattenItems(content).flatMap(({ item }) => (processorOf(item).sent ? item : []));
  const ledger = await openLedger(step, { peer, reference: id }, { ids: idsIn(items) });
  for (const item of items) processorOf(item).sent?.(ledger, item);
  await ledger.commit(step);
}
