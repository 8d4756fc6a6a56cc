import { Ellipsis, IdCard, Inbox, ScanLine, Users } from "lucide-react";
import { useEffect, useMemo, type ComponentType } from "react";
import { FileStoreContext } from "@/components/content/file-store";
import { useMessages } from "@/components/i18n/messages";
import { walletFileStore } from "../file-store";
import { countNew, useHost, useSnapshot } from "../host";
import { commonMessages } from "../messages/common";
import { deviceMessages } from "../messages/device";
import type { ScreenName } from "../route";
import { Link } from "../ui/link";
import { NewCount } from "../ui/new-count";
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
import { WalletSwitch } from "./wallet-switch";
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
      <WalletSwitch />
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
  const snapshot = useSnapshot();
  const { status, isStored, isOnline, waiting } = snapshot;
  const count = countNew(snapshot);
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
  const snapshot = useSnapshot();
  // Someone who has only scanned a code sees a form, and no app around it.
  if (device && snapshot.status === "empty" && route.screen === "code") return null;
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
              {tab === "news" && (
                <NewCount count={countNew(snapshot)} className="absolute top-0 left-1/2 ml-2" />
              )}
            </Link>
          );
        })}
      </div>
    </nav>
  );
}
