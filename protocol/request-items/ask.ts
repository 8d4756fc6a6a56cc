import { flattenItems } from "@/protocol/content/item-tree";
import type { Request } from "@/protocol/content/requests";
import { invalid, type ValidationResult } from "@/protocol/content/validation";
import type { OpenUnit, UnitOfWork } from "@/protocol/attributes/unit-of-work";
import { findKeyClash } from "./keys";
import { idsIn, keysIn, tagsIn } from "./mentions";
import { type Party, tagCollectionFor } from "./party";
import { processorOf } from "./by-type";
import { outcomeOf, resultTree } from "./tree";

export interface RequestWithPeer {
  id: string;
  peer: string;
  content: Request;
}

/** Whether each item may be put to `peer`; without one, to whoever will load the template. */
export async function checkOutgoingItems(
  party: Party,
  request: Request,
  peer = "",
): Promise<ValidationResult> {
  const located = flattenItems(request);
  const items = located.map(({ item }) => item);
  const tagCollection = await tagCollectionFor(party, tagsIn(items));
  const unit = await party.open(
    { peer, tagCollection },
    { ids: idsIn(items), keys: keysIn(items) },
  );

  const outcomes: unknown[] = [];
  for (const item of items) {
    const processor = processorOf(item);
    outcomes.push(
      await outcomeOf(() => {
        processor.check?.(unit, item);
        return processor.checkOnline?.(party, item);
      }),
    );
  }
  const result = resultTree(request, outcomes);
  const clash = result.isSuccess && findKeyClash(located, peer);
  return clash ? invalid(clash) : result;
}

export async function afterRequestSent<Unit extends UnitOfWork>(
  open: OpenUnit<Unit>,
  { id, peer, content }: RequestWithPeer,
): Promise<Unit> {
  const items = flattenItems(content).flatMap(({ item }) => (processorOf(item).sent ? item : []));
  const unit = await open({ peer, reference: id }, { ids: idsIn(items) });
  for (const item of items) processorOf(item).sent?.(unit, item);
  return unit;
}
