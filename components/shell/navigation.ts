import {
  Braces,
  FileText,
  Inbox,
  Mail,
  Send,
  Settings,
  Smartphone,
  TicketCheck,
  Users,
  type LucideIcon,
} from "lucide-react";
import type { messages } from "./messages";

export interface Destination {
  page: keyof (typeof messages)["en"]["pages"];
  href: string;
  icon: LucideIcon;
  /** Further paths whose pages belong to it. */
  alsoUnder?: string[];
}

/** A clerk's daily places. Every role sees the same ones, so nothing moves once the session is known. */
export const daily: Destination[] = [
  { page: "home", href: "/", icon: Inbox },
  { page: "contacts", href: "/contacts", icon: Users },
  { page: "forms", href: "/forms", icon: FileText, alsoUnder: ["/templates"] },
  { page: "invitations", href: "/invitations", icon: TicketCheck },
  { page: "mail", href: "/mail", icon: Mail, alsoUnder: ["/messages", "/requests"] },
  { page: "sendings", href: "/sendings", icon: Send },
];

export const sandbox: Destination = { page: "wallet", href: "/wallet", icon: Smartphone };

export const occasional: Destination[] = [
  { page: "settings", href: "/settings", icon: Settings },
  { page: "developers", href: "/events", icon: Braces },
];
