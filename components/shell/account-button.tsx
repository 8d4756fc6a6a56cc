"use client";

import { ChevronsUpDown } from "lucide-react";
import { lazy, Suspense, useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import type { Role } from "@/components/trpc/session";
import { Avatar } from "@/components/ui/avatar";
import { messages } from "./messages";

const UserMenu = lazy(async () => ({ default: (await import("./user-menu")).UserMenu }));

/** Its menu is loaded on the first click, to keep Radix out of the first page's JavaScript. */
export function AccountButton({ user }: { user: { name: string; role: Role } }) {
  const t = useMessages(messages);
  const [wasOpened, setWasOpened] = useState(false);

  const button = (
    <button
      type="button"
      aria-haspopup="menu"
      onClick={() => setWasOpened(true)}
      className="flex h-11 w-full items-center gap-2.5 rounded-lg px-1.5 text-left hover:bg-subtle"
    >
      <span className="sr-only">{t.accountMenu}</span>
      <Avatar name={user.name} />
      <span className="min-w-0 flex-1">
        <span className="block truncate text-[13px]/4 font-medium">{user.name}</span>
        <span className="block text-xs text-muted">{t.roles[user.role]}</span>
      </span>
      <ChevronsUpDown aria-hidden className="size-4 text-muted" />
    </button>
  );

  if (!wasOpened) return button;
  return (
    <Suspense fallback={button}>
      <UserMenu trigger={button} />
    </Suspense>
  );
}
