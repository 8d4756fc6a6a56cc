"use client";

import { createContext, use, type ReactNode } from "react";
import type { Messages } from "./define-messages";
import type { Locale } from "@/protocol/content/locale";

export { defineMessages } from "./define-messages";

const LocaleContext = createContext<Locale>("en");

export function LocaleProvider({ locale, children }: { locale: Locale; children: ReactNode }) {
  return <LocaleContext value={locale}>{children}</LocaleContext>;
}

export function useLocale(): Locale {
  return use(LocaleContext);
}

export function useMessages<T>(messages: Messages<T>): T {
  return messages[useLocale()];
}
