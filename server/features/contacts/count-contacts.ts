import type { ReadContext } from "@/server/core/context";
import { getGroupRow } from "@/server/features/groups/get";
import { consentStatuses, contactStatuses, countMatches, type ContactFilter } from "./filter";
import { MAX_SELECTED } from "./selection";
import { consentKey, readTallies } from "./tallies";

/** A list's total is counted up to here, unless the register keeps a tally of it. */
const COUNTED_FOR_LIST = 1000;

/** How many a selection would take. Counting stops just above the number that can be selected. */
export function countContacts(scope: ReadContext, filter: ContactFilter) {
  return countUpTo(scope, filter, MAX_SELECTED);
}

/** The total above a list. */
export async function totalOf(scope: ReadContext, filter: ContactFilter) {
  const count = await talliedTotal(scope, filter);
  if (count === undefined) return countUpTo(scope, filter, COUNTED_FOR_LIST);
  return { count, hasMore: false };
}

/** Returns a function that tells how the active contacts stand on each of these wordings. */
export async function countConsents(scope: ReadContext, wordingIds: string[]) {
  const keys = wordingIds.flatMap((id) => consentStatuses.map((status) => consentKey(id, status)));
  const [inStatus, answered] = await Promise.all([
    readTallies(scope, "status"),
    readTallies(scope, "consent", keys),
  ]);
  return (id: string) => {
    const count = (status: string) => answered(consentKey(id, status));
    const [Given, NotGiven, Withdrawn] = [count("Given"), count("NotGiven"), count("Withdrawn")];
    return {
      Given,
      NotGiven,
      Withdrawn,
      Missing: inStatus("Active") - Given - NotGiven - Withdrawn,
    };
  };
}

async function countUpTo(scope: ReadContext, filter: ContactFilter, limit: number) {
  const count = await countMatches(scope, filter, limit + 1);
  return { count: Math.min(count, limit), hasMore: count > limit };
}

async function talliedTotal(
  scope: ReadContext,
  { status, groupId, consent, ...others }: ContactFilter,
): Promise<number | undefined> {
  if (Object.values(others).some(Boolean)) return undefined;
  if (groupId) {
    if (status || consent) return undefined;
    const key = String((await getGroupRow(scope, groupId)).seq);
    return (await readTallies(scope, "group", [key]))(key);
  }
  if (consent) {
    if (status !== "Active") return undefined;
    return (await countConsents(scope, [consent.wordingId]))(consent.wordingId)[consent.status];
  }
  const inStatus = await readTallies(scope, "status");
  return status ? inStatus(status) : contactStatuses.reduce((sum, one) => sum + inStatus(one), 0);
}
