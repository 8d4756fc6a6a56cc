import { Ellipsis, IdCard, Inbox, ScanLine, Users } from "lucide-react";
import { useEffect, useMemo, type ComponentType } from "react";
import { FileStoreContext } from "@/components/content/file-store";
import { useMessages } from "@/components/i18n/messages";
import { walletFileStore } from "../file-store";
import { useHost, useSnapshot } from "../host";
import { commonMessages } from "../messages/common";
import { deviceMessages } from "../messages/device";
import type { ScreenName } from "../route";
import { Link } from "../ui/link";
import { Notice } from "../ui/notice";
import { CodeScreen } from "./code-screen";
import { ContactScreen, ContactsScreen } from "./contact-screens";
import { CrashBoundary } from "./crash-boundary";
import { DetailScreen, DetailsScreen } from "./detail-screens";
import { DocumentScreen, MailScreen } from "./mail-screens";
import { MoreScreen } from "./more-screen";
import { NewsScreen } from "./news-screen";
import { RecoverScreen, RecoveryScreen } from "./recovery-screens";
import { RequestScreen } from "./request-screen";
import { ScanScreen } from "./scan-screen";
import { StartAgain } from "./welcome-view";
import { WriteScreen } from "./write-screen";

const tabs = { news: Inbox, contacts: Users, details: IdCard, scan: ScanLine, more: Ellipsis };
type Tab = keyof typeof tabs;

const screens: Record<ScreenName, { tab: Tab; View: ComponentType<{ id: string }> }> = {
  news: { tab: "news", View: NewsScreen },
  request: { tab: "news", View: RequestScreen },
  mail: { tab: "news", View: MailScreen },
  document: { tab: "news", View: DocumentScreen },
  contacts: { tab: "contacts", View: ContactsScreen },
  contact: { tab: "contacts", View: ContactScreen },
  write: { tab: "contacts", View: WriteScreen },
  details: { tab: "details", View: DetailsScreen },
  detail: { tab: "details", View: DetailScreen },
  scan: { tab: "scan", View: ScanScreen },
  code: { tab: "scan", View: CodeScreen },
  more: { tab: "more", View: MoreScreen },
  recovery: { tab: "more", View: RecoveryScreen },
  recover: { tab: "more", View: RecoverScreen },
};

/** The screen that the host's route names, below what there is to say about the whole wallet. */
export function CurrentScreen() {
  const { wallet, route, drafts } = useHost();
  const { requests } = useSnapshot();
  const files = useMemo(() => walletFileStore(wallet), [wallet]);
  const { View } = screens[route.screen];

  // A draft outlasts Send, as an answer that waited may still be refused.
  useEffect(() => {
    for (const { id, status } of requests)
      if (status === "answered" || status === "declined") drafts.remove(id);
  }, [requests, drafts]);

  return (
    <FileStoreContext value={files}>
      <Standing />
      <CrashBoundary key={`${route.screen}/${route.id}`}>
        <View id={route.id ?? ""} />
      </CrashBoundary>
    </FileStoreContext>
  );
}

function Standing() {
  const t = useMessages(commonMessages);
  const { removed, removedText } = useMessages(deviceMessages);
  const { route } = useHost();
  const { status, isStored, isOnline, waiting, news } = useSnapshot();
  const count = news.filter(({ isNew }) => isNew).length;
  // The screens of a code and a Request say it themselves.
  const isOffline = !isOnline && status === "ready" && !["code", "request"].includes(route.screen);
  return (
    <div aria-live="polite" className="contents">
      <p className="sr-only">{count > 0 && `${count} ${t.new}`}</p>
      {!isStored && <Notice tone="warning">{t.notStored}</Notice>}
      {isOffline && (
        <Notice tone="neutral">
          {waiting > 0 ? `${t.offline} ${t.waiting(waiting)}` : t.offline}
        </Notice>
      )}
      {status === "removed" && (
        <Notice tone="warning" title={removed}>
          {removedText}
          <StartAgain />
        </Notice>
      )}
    </div>
  );
}

export function TabBar() {
  const t = useMessages(commonMessages);
  const { route, device } = useHost();
  const { news, status } = useSnapshot();
  // Someone who has only scanned a code sees a form, and no app around it.
  if (device && status === "empty" && route.screen === "code") return null;
  const count = news.filter(({ isNew }) => isNew).length;
  const shown = (Object.keys(tabs) as Tab[]).filter((tab) => device || tab !== "more");

  return (
    <nav
      aria-label={t.navigation}
      className="sticky bottom-0 z-10 border-t bg-surface pb-[env(safe-area-inset-bottom)] [@media(max-height:26rem)]:static"
    >
      <div className="mx-auto flex max-w-xl px-1 py-1">
        {shown.map((tab) => {
          const Icon = tabs[tab];
          return (
            <Link
              key={tab}
              to={{ screen: tab }}
              aria-current={tab === screens[route.screen].tab ? "page" : undefined}
              className="group relative flex flex-auto flex-col items-center gap-0.5 rounded-xl py-1 text-xs font-medium text-muted hover:text-ink focus-visible:-outline-offset-2 aria-[current=page]:text-accent-ink"
            >
              <span className="rounded-full px-3.5 py-1 group-aria-[current=page]:bg-accent-soft">
                <Icon aria-hidden className="size-5" />
              </span>
              {t.tabs[tab]}
              {tab === "news" && count > 0 && (
                <span className="absolute top-0 left-1/2 ml-2 min-w-4.5 rounded-full bg-accent px-1 text-center text-[11px]/4.5 text-white">
                  {count}
                  <span className="sr-only">{` ${t.new}`}</span>
                </span>
              )}
            </Link>
          );
        })}
      </div>
    </nav>
  );
}
