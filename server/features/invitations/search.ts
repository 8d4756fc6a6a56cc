import type { ReadContext } from "@/server/core/context";
import { isVisible } from "./get";
import { entrySelection, presentEntry, type ListEntry } from "./invited-people";
import type { InvitationStatus } from "./objects";
import { findStatuses } from "./status";

type InvitedPerson = ListEntry & { status: InvitationStatus };

const listsToSearch = 100;

/** People who were invited and have not answered, from the newest lists first. */
export async function searchInvited(
  scope: ReadContext,
  search: string,
  limit: number,
): Promise<InvitedPerson[]> {
  if (search.trim() === "") return [];
  const lists = await scope.db.invitationList.findMany({
    where: { identityId: scope.identity.id, ...isVisible },
    orderBy: { seq: "desc" },
    select: { seq: true },
    take: listsToSearch,
  });
  const found: InvitedPerson[] = [];
  for (const { seq: listSeq } of lists) {
    if (found.length >= limit) break;
    const page = { after: 0, limit: limit - found.length };
    for (const { row, status } of await findStatuses(
      scope,
      listSeq,
      { search, isUnanswered: true },
      page,
    )) {
      const stored = await scope.db.invitation.findFirst({
        where: { listSeq, row },
        select: entrySelection,
      });
      if (stored) found.push({ ...presentEntry(stored), status });
    }
  }
  return found;
}
