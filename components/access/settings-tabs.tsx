"use client";

import { useMessages } from "@/components/i18n/messages";
import { useCan } from "@/components/trpc/session";
import { TabLinks } from "@/components/ui/tabs";
import { apiKeyMessages, auditMessages, userMessages } from "./admin-messages";
import { accountMessages } from "./messages";

export function SettingsTabs() {
  const t = useMessages(accountMessages);
  const forAdmins = [
    { href: "/settings/users", label: useMessages(userMessages).title },
    { href: "/settings/api-keys", label: useMessages(apiKeyMessages).title },
    { href: "/settings/audit", label: useMessages(auditMessages).title },
  ];
  const links = [
    { href: "/settings/account", label: t.title },
    ...(useCan("admin") ? forAdmins : []),
  ];
  return <TabLinks label={t.settings} links={links} />;
}
