import "./globals.css";
import { GeistSans } from "geist/font/sans";
import type { Metadata } from "next";
import { cookies, headers } from "next/headers";
import type { ReactNode } from "react";
import { chooseLocale, localeCookie } from "@/protocol/content/locale";
import { LocaleProvider } from "@/components/i18n/messages";
import { themeCookie } from "@/components/shell/preferences";
import { ApiProvider } from "@/components/trpc/client";
import { Toaster } from "@/components/ui/toast";

export const metadata: Metadata = { robots: { index: false } };

export default async function RootLayout({ children }: { children: ReactNode }) {
  const [jar, sent] = await Promise.all([cookies(), headers()]);
  const locale = chooseLocale(jar.get(localeCookie)?.value, sent.get("accept-language"));

  return (
    <html lang={locale} data-theme={jar.get(themeCookie)?.value} className={GeistSans.variable}>
      <head>
        {/* Not in `metadata`, which is streamed and would overwrite the title that a page has set. */}
        <title>Pairline</title>
      </head>
      <body>
        <LocaleProvider locale={locale}>
          <ApiProvider>{children}</ApiProvider>
          <Toaster />
        </LocaleProvider>
      </body>
    </html>
  );
}
