import { useMutation } from "@tanstack/react-query";
import { saveFile } from "@/components/content/save-file";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { toastError } from "@/components/ui/toast";
import type { Selection } from "@/server/features/contacts/selection";
import { listMessages } from "./messages";

/** Saves the current data of some contacts as CSV. */
export function useExport() {
  const t = useMessages(listMessages);
  const locale = useLocale();
  return useMutation({
    meta: { refresh: false },
    onError: toastError,
    async mutationFn(who: Selection) {
      const response = await fetch("/console-api/contacts.csv", {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify({ who, locale }),
      }).catch(() => Promise.reject(new Error(t.exportFailed)));
      if (!response.ok)
        throw new Error(((await response.json()) as { error: { message: string } }).error.message);
      saveFile(t.title, "csv", await response.blob());
    },
  });
}
