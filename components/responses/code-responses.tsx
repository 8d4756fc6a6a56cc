"use client";

import { useMessages } from "@/components/i18n/messages";
import { PageHeader } from "@/components/ui/page-header";
import { messages } from "./messages";
import { ResponseTable } from "./response-table";

/** The Responses to one QR code, which need not have a form. */
export function CodeResponses({ id }: { id: string }) {
  const t = useMessages(messages);
  return (
    <div data-wide>
      <PageHeader title={t.title} back={{ href: `/templates/${id}`, label: t.code }} />
      <ResponseTable source={{ template: id }} />
    </div>
  );
}
