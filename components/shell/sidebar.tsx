"use client";

import { useQuery } from "@tanstack/react-query";
import { Search } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { hasRole, useSession } from "@/components/trpc/session";
import { Counter } from "@/components/ui/counter";
import { AccountButton } from "./account-button";
import { Brand } from "./brand";
import { messages } from "./messages";
import { daily, occasional, sandbox, type Destination } from "./navigation";
import { sectionAt } from "./section-tabs";

interface SidebarProps {
  onSearch: () => void;
  onNavigate?: () => void;
}

export function Sidebar({ onSearch, onNavigate }: SidebarProps) {
  const t = useMessages(messages);
  const session = useSession();
  const waiting = useQuery(useTRPC().home.counts.queryOptions()).data?.open;
  const hasSandbox = session?.sandbox && hasRole(session.user?.role, "operator");

  return (
    <div className="flex h-full flex-col">
      <div className="flex flex-col gap-4 px-3 pt-5 pb-3">
        <Link href="/" prefetch={false} onClick={onNavigate} className="rounded-lg px-1.5">
          <Brand />
        </Link>
        <button
          type="button"
          onClick={onSearch}
          aria-keyshortcuts="Control+K Meta+K /"
          className="flex h-9 items-center gap-2.5 rounded-lg bg-surface px-2.5 text-muted hover:text-ink"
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
        className="relative flex flex-1 flex-col justify-between gap-5 overflow-y-auto px-3 py-1"
      >
        {/* The lower list grows upwards, so the sandbox appears without moving anything. */}
        {[daily, hasSandbox ? [sandbox, ...occasional] : occasional].map((destinations, index) => (
          <ul key={index} className="flex flex-col gap-0.5">
            {destinations.map((destination) => (
              <li key={destination.page}>
                <NavigationLink
                  {...destination}
                  count={destination.page === "home" ? waiting : 0}
                  onClick={onNavigate}
                />
              </li>
            ))}
          </ul>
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
  alsoUnder = [],
  count,
  onClick,
}: Destination & { count?: number; onClick?: () => void }) {
  const t = useMessages(messages);
  const pathname = usePathname();
  const section = sectionAt(pathname);
  const isCurrent = section
    ? section.page === page
    : [href, ...alsoUnder].some(
        (path) => `${pathname}/`.startsWith(`${path}/`) || pathname === path,
      );

  return (
    <Link
      href={href}
      prefetch={false}
      onClick={onClick}
      aria-current={isCurrent ? "page" : undefined}
      className="flex h-9 items-center gap-2.5 rounded-lg px-2.5 font-medium text-muted transition-colors hover:bg-subtle hover:text-ink aria-[current=page]:bg-line aria-[current=page]:text-ink"
    >
      <Icon aria-hidden strokeWidth={1.75} className="size-4 shrink-0" />
      <span className="flex-1 truncate">{t.pages[page]}</span>
      <Counter value={count} />
    </Link>
  );
}
