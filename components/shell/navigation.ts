import {
  Activity,
  BookOpen,
  Building2,
  FileText,
  House,
  Inbox,
  Mails,
  QrCode,
  Settings,
  Smartphone,
  Table2,
  Users,
  Webhook,
  Workflow,
  type LucideIcon,
} from "lucide-react";
import type { Role } from "@/components/trpc/session";
import type { messages } from "./messages";

type Wording = (typeof messages)["en"];

export interface Destination {
  page: keyof Wording["pages"];
  href: string;
  icon: LucideIcon;
  role?: Role;
  /** Further paths whose pages belong to it. */
  alsoUnder?: string[];
  /** Served by the API, not by Next. */
  outside?: boolean;
}

export const navigation: { section?: keyof Wording["sections"]; destinations: Destination[] }[] = [
  {
    destinations: [
      { page: "home", href: "/", icon: House },
      { page: "inbox", href: "/inbox", icon: Inbox, alsoUnder: ["/requests", "/messages"] },
      { page: "contacts", href: "/contacts", icon: Users },
      { page: "responses", href: "/responses", icon: Table2 },
    ],
  },
  {
    section: "ask",
    destinations: [
      { page: "forms", href: "/forms", icon: FileText },
      { page: "templates", href: "/templates", icon: QrCode },
      { page: "invitations", href: "/invitations", icon: Mails },
      { page: "wallet", href: "/wallet", icon: Smartphone, role: "operator" },
    ],
  },
  {
    section: "organisation",
    destinations: [
      { page: "attributes", href: "/attributes", icon: Building2 },
      { page: "events", href: "/events", icon: Activity },
      { page: "automation", href: "/automation", icon: Workflow },
      { page: "webhooks", href: "/webhooks", icon: Webhook, role: "admin" },
      { page: "settings", href: "/settings", icon: Settings },
      { page: "docs", href: "/docs", icon: BookOpen, outside: true },
    ],
  },
];
