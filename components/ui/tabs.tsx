"use client";

import clsx from "clsx";
import Link from "next/link";
import { usePathname } from "next/navigation";
import * as Radix from "radix-ui/tabs";
import type { ReactNode } from "react";

const listClass = "flex gap-6 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)]";
const tabClass =
  "flex h-10 shrink-0 items-center gap-2 border-b-2 border-transparent font-medium whitespace-nowrap text-muted transition-colors hover:text-ink focus-visible:-outline-offset-2 aria-selected:border-ink aria-selected:text-ink aria-[current=page]:border-ink aria-[current=page]:text-ink";

interface TabsProps<T extends string> {
  label: string;
  tabs: readonly { value: T; label: ReactNode }[];
  value: T;
  onChange: (value: T) => void;
  className?: string;
  /** The content of the current tab. */
  children: ReactNode;
}

export function Tabs<T extends string>({
  label,
  tabs,
  value,
  onChange,
  className,
  children,
}: TabsProps<T>) {
  return (
    <Radix.Root
      value={value}
      onValueChange={(next) => onChange(next as T)}
      className={clsx("min-w-0", className)}
    >
      <Radix.List aria-label={label} className={listClass}>
        {tabs.map((tab) => (
          <Radix.Trigger key={tab.value} value={tab.value} className={tabClass}>
            {tab.label}
          </Radix.Trigger>
        ))}
      </Radix.List>
      <Radix.Content value={value} className="mt-5 rounded-xl">
        {children}
      </Radix.Content>
    </Radix.Root>
  );
}

/** Tabs that are pages of their own. */
export function TabLinks({
  label,
  links,
}: {
  label: string;
  links: readonly { href: string; label: ReactNode }[];
}) {
  const pathname = usePathname();
  return (
    <nav aria-label={label} className={clsx(listClass, "mb-6")}>
      {links.map((link) => (
        <Link
          key={link.href}
          href={link.href}
          prefetch={false}
          aria-current={pathname === link.href ? "page" : undefined}
          className={tabClass}
        >
          {link.label}
        </Link>
      ))}
    </nav>
  );
}
