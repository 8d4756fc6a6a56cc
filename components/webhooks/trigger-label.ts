import { eventLabels } from "@/components/events/event-labels";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { messages } from "./messages";

/** An event in plain words. A pattern stays as it is. */
export function useTriggerLabel(): (trigger: string) => string {
  const t = useMessages(messages).deliveries;
  const locale = useLocale();
  const labels = new Map(Object.entries(eventLabels).map(([name, label]) => [name, label[locale]]));
  return (trigger) =>
    trigger === "pairline.webhookTest" ? t.test : (labels.get(trigger) ?? trigger);
}
