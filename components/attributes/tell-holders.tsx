"use client";

import { useMutation } from "@tanstack/react-query";
import { useNameOf } from "@/components/contacts/person";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPCClient, type Outputs } from "@/components/trpc/client";
import { Notice } from "@/components/ui/notice";
import { toast, toastError } from "@/components/ui/toast";
import { messages } from "./messages";

type Outcome = Outputs["attributes"]["share"];

/** Sends a version to all who hold an earlier one. They may be thousands, so it goes page by page. */
export function useTellHolders() {
  const t = useMessages(messages);
  const api = useTRPCClient();

  return useMutation({
    async mutationFn(attributeId: string) {
      const total: Outcome = { done: 0, refused: [] };
      let cursor: string | undefined;
      do {
        const page = await api.attributes.tellHolders.mutate({ attributeId, cursor });
        total.done += page.done;
        total.refused.push(...page.refused);
        cursor = page.nextCursor ?? undefined;
      } while (cursor);
      return total;
    },
    onSuccess: ({ done }) => done > 0 && toast(t.told(done)),
    onError: toastError,
  });
}

export function Refusals({ outcome }: { outcome?: Outcome }) {
  const t = useMessages(messages);
  const locale = useLocale();
  const nameOf = useNameOf();
  if (!outcome?.refused.length) return null;

  return (
    <Notice tone="danger" title={t.refused}>
      {outcome.refused.map(({ subject, reason }) => (
        <p key={subject.peer}>
          {nameOf(subject)}: {reason[locale]}
        </p>
      ))}
    </Notice>
  );
}
