"use client";

import type { ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { PageHeader } from "@/components/ui/page-header";
import { TabLinks } from "@/components/ui/tab-links";
import { listMessages } from "./list/messages";

/** The top of the register's three pages. */
export function ContactsHeader({ actions }: { actions?: ReactNode }) {
  const t = useMessages(listMessages);
  return (
    <>
      <PageHeader title={t.title} actions={actions} />
      <TabLinks
        label={t.title}
        className="-mt-3 mb-5"
        links={[
          { href: "/contacts", label: t.people },
          { href: "/contacts/groups", label: t.groups },
          { href: "/contacts/consents", label: t.consents },
        ]}
      />
    </>
  );
}
