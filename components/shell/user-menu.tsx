"use client";

import { useMutation } from "@tanstack/react-query";
import { ChevronsUpDown, LogOut } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { localeCookie, type Locale } from "@/components/i18n/locale";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import type { Role } from "@/components/trpc/session";
import { Avatar } from "@/components/ui/avatar";
import { Menu, MenuChoice, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { toastError } from "@/components/ui/toast";
import { messages } from "./messages";
import { applyTheme, currentTheme, savePreference, type Theme } from "./preferences";

const languages: Record<Locale, string> = { en: "English", de: "Deutsch" };

export function UserMenu({ user }: { user: { name: string; role: Role } }) {
  const t = useMessages(messages);
  const locale = useLocale();
  const router = useRouter();
  const [theme, setTheme] = useState(currentTheme);
  const signOut = useMutation(
    useTRPC().session.signOut.mutationOptions({
      meta: { refresh: false },
      // A full page load, so that nothing of this user stays in memory.
      onSuccess: () => window.location.assign("/sign-in"),
      onError: toastError,
    }),
  );

  function chooseTheme(next: Theme) {
    applyTheme(next);
    setTheme(next);
  }

  function chooseLanguage(next: Locale) {
    savePreference(localeCookie, next);
    router.refresh();
  }

  const trigger = (
    <button
      type="button"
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

  return (
    <Menu trigger={trigger} side="top" align="start">
      <MenuChoice label={t.theme} value={theme} options={t.themes} onChange={chooseTheme} />
      <MenuSeparator />
      <MenuChoice label={t.language} value={locale} options={languages} onChange={chooseLanguage} />
      <MenuSeparator />
      <MenuItem icon={LogOut} onSelect={() => signOut.mutate()}>
        {t.signOut}
      </MenuItem>
    </Menu>
  );
}
