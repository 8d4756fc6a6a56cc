import { oneOf, useUrlState } from "@/components/ui/url-state";
import type { InvitationList, InvitationStatus } from "@/server/features/invitations/objects";

/** What the table of rows is narrowed to. The downloads follow it. */
export function useRowFilter({ counts }: InvitationList) {
  const [filter, setFilter] = useUrlState({ status: "", search: "" });
  const statuses = Object.keys(counts) as InvitationStatus[];
  return { statuses, status: oneOf(filter.status, statuses), search: filter.search, setFilter };
}
