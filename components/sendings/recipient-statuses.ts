import { useMessages } from "@/components/i18n/messages";
import type { Sending } from "@/server/features/sendings/objects";
import { sendingMessages } from "./messages";

export const recipientStatuses = [
  "Failed",
  "Waiting",
  "Sent",
  "Answered",
  "Declined",
  "Expired",
  "Skipped",
] as const;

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
