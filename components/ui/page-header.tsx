"use client";

import { ChevronLeft } from "lucide-react";
import Link from "next/link";
import { useEffect, type ReactNode } from "react";

interface PageHeaderProps {
  title: string;
  description?: ReactNode;
  back?: { href: string; label: string };
  /** Stands beside the title, such as a status. */
  badge?: ReactNode;
  actions?: ReactNode;
  /** Stands before the title, such as a large Avatar. */
  leading?: ReactNode;
}

export function usePageTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Pairline`;
  }, [title]);
}

export function PageHeader({ title, description, back, badge, actions, leading }: PageHeaderProps) {
  usePageTitle(title);
  return (
    <header className="mb-7 print:hidden">
      {back && (
        <Link
          href={back.href}
          prefetch={false}
          className="mb-2 -ml-1 inline-flex h-6 items-center gap-0.5 rounded-sm text-[13px] text-muted hover:text-ink"
        >
          <ChevronLeft aria-hidden className="size-4" />
          {back.label}
        </Link>
      )}
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-4">
        {leading && <div className="-mr-2">{leading}</div>}
        <div className="min-w-0 flex-1 basis-64">
          <div className="flex min-h-9 flex-wrap items-center gap-x-3 gap-y-1">
            <h1 className="text-[26px]/8 font-semibold tracking-[-0.03em] wrap-anywhere">
              {title}
            </h1>
            {badge}
          </div>
          {description && (
            <div className="mt-0.5 max-w-2xl text-pretty wrap-anywhere text-muted">
              {description}
            </div>
          )}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
      </div>
    </header>
  );
}
