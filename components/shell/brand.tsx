"use client";

import { Logo } from "@/components/ui/logo";

/** The organisation's logo and name. */
export function Brand() {
  return (
    <span className="flex h-10 min-w-0 items-center">
      <Logo />
    </span>
  );
}
