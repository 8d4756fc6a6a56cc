"use client";

import { useQuery } from "@tanstack/react-query";
import { ArrowUpRight, Search } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { hasRole, useSession } from "@/components/trpc/session";
import { Counter } from "@/components/ui/counter";
import { Logo } from "@/components/ui/logo";
import { AccountButton } from "./account-button";
import { messages } from "./messages";
import { navigation, type Destination } from "./navigation";

interface SidebarProps {
  onSearch: () => void;
  onNavigate?: () => void;
}

export function Sidebar({ onSearch, onNavigate }: SidebarProps) {
  const t = useMessages(messages);
  const session = useSession();
  const waiting = useQuery(useTRPC().home.waiting.queryOptions()).data;
  const counts: Partial<Record<Destination["page"], number>> = {
    contacts: waiting?.contacts,
    inbox: waiting && waiting.requests + waiting.mail,
  };

  const isOffered = ({ page, role }: Destination) =>
    (!role || hasRole(session?.user?.role, role)) && (page !== "wallet" || session?.sandbox);

  return (
    <div className="flex h-full flex-col">
      <div className="flex flex-col gap-4 px-3 pt-5 pb-3">
        <Link
          href="/"
          prefetch={false}
          onClick={onNavigate}
          className="flex self-start rounded-lg px-1.5"
        >
          <Logo />
        </Link>
        <button
          type="button"
          onClick={onSearch}
          aria-keyshortcuts="Control+K Meta+K /"
          className="flex h-9 items-center gap-2.5 rounded-lg border bg-surface px-2.5 text-muted shadow-card hover:border-line-strong"
        >
          <Search aria-hidden className="size-4" />
          {t.search}
          <kbd
            aria-hidden
            className="ml-auto rounded-sm border px-1.5 font-sans text-xs max-lg:hidden"
          >
            /
          </kbd>
        </button>
      </div>

      <nav
        aria-label={t.navigation}
        className="relative flex flex-1 flex-col gap-5 overflow-y-auto px-3 py-1"
      >
        {navigation.map(({ section, destinations }) => (
          <div key={section ?? "daily"}>
            {section && (
              <p className="mb-1 px-2.5 text-xs font-medium text-muted">{t.sections[section]}</p>
            )}
            <ul className="flex flex-col gap-px">
              {destinations.filter(isOffered).map((destination) => (
                <li key={destination.page}>
                  <NavigationLink
                    {...destination}
                    count={counts[destination.page]}
                    onClick={onNavigate}
                  />
                </li>
              ))}
            </ul>
          </div>
        ))}
      </nav>

      <div className="h-17 p-3">{session?.user && <AccountButton user={session.user} />}</div>
    </div>
  );
}

function NavigationLink({
  page,
  href,
  icon: Icon,
  outside,
  alsoUnder = [],
  count,
  onClick,
}: Destination & { count?: number; onClick?: () => void }) {
  const t = useMessages(messages);
  const pathname = usePathname();
  const isCurrent = [href, ...alsoUnder].some(
    (path) => `${pathname}/`.startsWith(`${path}/`) || pathname === path,
  );

  return (
    <Link
      href={href}
      prefetch={false}
      target={outside ? "_blank" : undefined}
      onClick={onClick}
      aria-current={isCurrent ? "page" : undefined}
      className="flex h-9 items-center gap-2.5 rounded-lg px-2.5 font-medium text-muted transition-colors hover:bg-subtle hover:text-ink aria-[current=page]:bg-line/70 aria-[current=page]:text-ink lg:h-8"
    >
      <Icon aria-hidden strokeWidth={1.75} className="size-4 shrink-0" />
      <span className="flex-1 truncate">{t.pages[page]}</span>
      {outside && <ArrowUpRight aria-hidden className="size-3.5" />}
      <Counter value={count} />
    </Link>
  );
}
