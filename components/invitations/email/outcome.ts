import { useMessages } from "@/components/i18n/messages";
import { emailMessages } from "./messages";

/** Words for how an e-mail has fared. One that was dropped is named by its reason. */
export function useEmailOutcome() {
  const outcomes: Record<string, string | undefined> = useMessages(emailMessages).outcomes;
  return ({ status, reason }: { status: string; reason?: string | null }) =>
    outcomes[status] ?? outcomes[reason ?? ""] ?? status;
}
