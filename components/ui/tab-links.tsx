"use client";

import clsx from "clsx";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";

export const listClass =
  "relative flex gap-6 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)]";
export const tabClass =
  "flex min-h-10 shrink-0 items-center gap-2 border-b-2 border-transparent font-medium whitespace-nowrap text-muted transition-colors hover:text-ink focus-visible:-outline-offset-2 aria-selected:border-accent aria-selected:text-ink aria-[current=page]:border-accent aria-[current=page]:text-ink";

/** On a narrow screen, the current tab may lie beyond the edge. */
export function reveal(tab: HTMLElement | null): void {
  const list = tab?.parentElement;
  if (list) list.scrollLeft = tab.offsetLeft - (list.clientWidth - tab.offsetWidth) / 2;
}

/** Tabs that are pages of their own. */
export function TabLinks({
  label,
  links,
  className = "mb-6",
}: {
  label: string;
  className?: string;
  links: readonly { href: string; label: ReactNode }[];
}) {
  const pathname = usePathname();
  // The longest match, so that a tab stays current on the pages below it.
  const [current] = links
    .map(({ href }) => href)
    .filter((href) => `${pathname}/`.startsWith(`${href}/`))
    .sort((a, b) => b.length - a.length);
  return (
    <nav aria-label={label} className={clsx(listClass, className)}>
      {links.map((link) => (
        <Link
          key={link.href}
          href={link.href}
          prefetch={false}
          ref={current === link.href ? reveal : undefined}
          aria-current={current === link.href ? "page" : undefined}
          className={tabClass}
        >
          {link.label}
        </Link>
      ))}
    </nav>
  );
}
