"use client";

import { useMessages } from "@/components/i18n/messages";
import { PageHeader } from "@/components/ui/page-header";
import { templateMessages } from "./messages";
import { TemplateTable } from "./template-table";

/** Every code, also those whose form was deleted and those that were made through the API. */
export function TemplatesPage() {
  const t = useMessages(templateMessages);
  return (
    <>
      <PageHeader
        title={t.title}
        description={t.description}
        back={{ href: "/forms", label: t.forms }}
      />
      <TemplateTable />
    </>
  );
}
