"use client";

import { usePathname } from "next/navigation";
import { useMessages } from "@/components/i18n/messages";
import { hasRole, useSession, type Role } from "@/components/trpc/session";
import { TabLinks } from "@/components/ui/tab-links";
import { messages } from "./messages";

type Wording = (typeof messages)["en"];

interface Section {
  page: keyof Wording["pages"];
  /** Those that need a role come last, so that they appear without moving the others. */
  tabs: { tab: keyof Wording["tabs"]; href: string; role?: Role }[];
}

const sections: Section[] = [
  {
    page: "settings",
    tabs: [
      { tab: "organisation", href: "/settings/organisation" },
      { tab: "attributes", href: "/attributes" },
      { tab: "automation", href: "/automation" },
      { tab: "goingLive", href: "/settings/going-live" },
      { tab: "account", href: "/settings/account" },
      { tab: "users", href: "/settings/users", role: "admin" },
      { tab: "retention", href: "/settings/retention", role: "admin" },
      { tab: "audit", href: "/settings/audit", role: "admin" },
    ],
  },
  {
    page: "developers",
    tabs: [
      { tab: "events", href: "/events" },
      { tab: "docs", href: "/reference" },
      { tab: "webhooks", href: "/webhooks", role: "admin" },
      { tab: "apiKeys", href: "/settings/api-keys", role: "admin" },
    ],
  },
];

/** The section whose tabs hold this path. */
export function sectionAt(pathname: string): Section | undefined {
  return sections.find(({ tabs }) =>
    tabs.some(({ href }) => `${pathname}/`.startsWith(`${href}/`)),
  );
}

/** The tabs above the pages of Settings and Developers. */
export function SectionTabs() {
  const t = useMessages(messages);
  const role = useSession()?.user?.role;
  const section = sectionAt(usePathname());
  if (!section) return null;

  const links = section.tabs
    .filter((tab) => !tab.role || hasRole(role, tab.role))
    .map(({ tab, href }) => ({ href, label: t.tabs[tab] }));
  return <TabLinks label={t.pages[section.page]} links={links} className="mb-7 lg:-mt-4" />;
}
