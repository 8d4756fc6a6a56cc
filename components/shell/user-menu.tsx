"use client";

import { useMutation } from "@tanstack/react-query";
import { LogOut } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { localeCookie, type Locale } from "@/protocol/content/locale";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Menu, MenuChoice, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { toastError } from "@/components/ui/toast";
import { messages } from "./messages";
import { applyTheme, currentTheme, savePreference, type Theme } from "./preferences";

const languages: Record<Locale, string> = { en: "English", de: "Deutsch" };

export function UserMenu({ trigger }: { trigger: ReactNode }) {
  const t = useMessages(messages);
  const locale = useLocale();
  const router = useRouter();
  const [theme, setTheme] = useState(currentTheme);
  const signOut = useMutation(
    useTRPC().session.signOut.mutationOptions({
      meta: { refresh: false },
      // A full page load, so that nothing of this user stays in memory, and no draft either.
      onSuccess() {
        sessionStorage.clear();
        window.location.assign("/sign-in");
      },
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

  return (
    <Menu defaultOpen trigger={trigger} side="top" align="start">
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
