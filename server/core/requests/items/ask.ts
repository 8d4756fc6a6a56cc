import { flattenItems } from "@/protocol/content/item-tree";
import type { Request } from "@/protocol/content/requests";
import { invalid, type ValidationResult } from "@/protocol/content/validation";
import { openUnitOfWork } from "../../attributes/open-unit-of-work";
import { tagCollectionFor } from "../../attributes/tags";
import type { Context, Step } from "../../context";
import { findKeyClash } from "./keys";
import { idsIn, keysIn, tagsIn } from "./mentions";
import { processorOf } from "./by-type";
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
  const unit = await openUnitOfWork(
    ctx,
    { peer, tagCollection },
    { ids: idsIn(items), keys: keysIn(items) },
  );

  const outcomes: unknown[] = [];
  for (const item of items) {
    const processor = processorOf(item);
    outcomes.push(
      await outcomeOf(() => {
        processor.check?.(unit, item);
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
  const unit = await openUnitOfWork(step, { peer, reference: id }, { ids: idsIn(items) });
  for (const item of items) processorOf(item).sent?.(unit, item);
  await unit.commit(step);
}
