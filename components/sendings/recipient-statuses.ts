import { useMessages } from "@/components/i18n/messages";
import type { Sending } from "@/server/features/sendings/objects";
import type { RecipientStatus } from "@/server/features/sendings/recipient-status";
import { sendingMessages } from "./messages";

const places: Record<RecipientStatus, number> = {
  Failed: 1,
  Waiting: 2,
  Sent: 3,
  Answered: 4,
  Declined: 5,
  Expired: 6,
  Skipped: 7,
};

/** In the order in which they are shown. */
export const recipientStatuses = (Object.keys(places) as RecipientStatus[]).sort(
  (a, b) => places[a] - places[b],
);

/** The statuses in the words that fit what was sent. */
export function useStatusLabels(kind: Sending["kind"]) {
  const t = useMessages(sendingMessages);
  const own = {
    Mail: {},
    Form: t.forRequests,
    Consent: t.forRequests,
    Documents: t.forDocuments,
    Erasure: t.forErasure,
  };
  return { ...t.people, ...own[kind] };
}
