"use client";

import { Menu, Search } from "lucide-react";
import dynamic from "next/dynamic";
import { useEffect, useState, type ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useLiveUpdates } from "@/components/trpc/live";
import { IconButton } from "@/components/ui/button";
import { HealthWarnings } from "@/components/privacy/health-warnings";
import { Notice } from "@/components/ui/notice";
import { Brand } from "./brand";
import { messages } from "./messages";
import { SectionTabs } from "./section-tabs";
import { Sidebar } from "./sidebar";

// Loaded when first opened, to keep Radix out of the first page's JavaScript.
const Drawer = dynamic(async () => (await import("./drawer")).Drawer, { ssr: false });
const SearchDialog = dynamic(
  async () => (await import("@/components/search/search-dialog")).SearchDialog,
  { ssr: false },
);

function isSearchShortcut({ key, ctrlKey, metaKey, target }: KeyboardEvent): boolean {
  if (ctrlKey || metaKey) return key === "k";
  const isTyping =
    target instanceof Element && target.closest("input, textarea, select, [contenteditable]");
  return key === "/" && !isTyping;
}

export function Shell({ children }: { children: ReactNode }) {
  const t = useMessages(messages);
  const connected = useLiveUpdates();
  const [overlay, setOverlay] = useState<"drawer" | "search">();
  const close = () => setOverlay(undefined);
  const search = () => setOverlay("search");

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      if (!isSearchShortcut(event)) return;
      event.preventDefault();
      setOverlay("search");
    }
    document.addEventListener("keydown", onKeyDown);
    return () => document.removeEventListener("keydown", onKeyDown);
  }, []);

  return (
    <div className="lg:not-print:pl-60">
      <a
        href="#content"
        className="fixed -top-20 left-3 z-50 rounded-lg border bg-surface px-3 py-2 font-medium focus:top-3 print:hidden"
      >
        {t.skip}
      </a>

      <header className="flex h-14 items-center justify-between gap-3 on-frame px-3 lg:hidden print:hidden">
        <IconButton icon={Menu} label={t.openMenu} onClick={() => setOverlay("drawer")} />
        <Brand />
        <IconButton icon={Search} label={t.search} onClick={search} />
      </header>
      <aside className="fixed inset-y-0 left-0 w-60 on-frame max-lg:hidden print:hidden">
        <Sidebar onSearch={search} />
      </aside>

      <main
        id="content"
        tabIndex={-1}
        className="mx-auto max-w-6xl px-4 pt-6 pb-20 outline-none has-data-wide:max-w-[100rem] sm:px-8 lg:px-10 lg:pt-9 print:max-w-none print:p-0"
      >
        <div aria-live="polite">
          {!connected && (
            <Notice tone="warning" className="mb-6 print:hidden">
              {t.offline}
            </Notice>
          )}
        </div>
        <HealthWarnings />
        <SectionTabs />
        {children}
      </main>

      {overlay === "drawer" && (
        <Drawer onClose={close}>
          <Sidebar onSearch={search} onNavigate={close} />
        </Drawer>
      )}
      {overlay === "search" && <SearchDialog onClose={close} />}
    </div>
  );
}
