"use client";

import clsx from "clsx";
import type { ReactNode } from "react";
import { cardClass } from "./card";
import { Logo } from "./logo";
import { usePageTitle } from "./page-header";

/** The frame of a page outside the shell, such as sign-in. */
export function CenteredPage({
  title,
  description,
  children,
}: {
  title: string;
  description?: ReactNode;
  children?: ReactNode;
}) {
  usePageTitle(title);
  return (
    <main className="flex min-h-dvh flex-col items-center justify-center gap-8 bg-radial-[at_50%_0] from-accent-soft to-canvas to-70% px-4 pt-10 pb-24">
      <Logo />
      <div className={clsx(cardClass, "w-full max-w-sm p-7")}>
        <h1 className="text-lg font-semibold tracking-tight">{title}</h1>
        {description && <p className="mt-1 text-muted">{description}</p>}
        {children && <div className="mt-6">{children}</div>}
      </div>
    </main>
  );
}
