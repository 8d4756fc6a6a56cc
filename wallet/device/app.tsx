import { Languages } from "lucide-react";
import { useEffect, useState, useSyncExternalStore, type ReactNode } from "react";
import { LocaleProvider } from "@/components/i18n/messages";
import { chooseLocale } from "@/protocol/content/locale";
import { createDrafts } from "../drafts";
import type { Wallet } from "../engine/api";
import { HostContext, type Device } from "../host";
import { commonMessages } from "../messages/common";
import { CrashView } from "../screens/crash-boundary";
import { CurrentScreen, TabBar } from "../screens/wallet-screens";
import { FrameContext, type Frame } from "../ui/screen";
import { keepOffline, keepStorage, useInstallation } from "./install";
import { go, hrefOf, useRoute } from "./location";
import { readSetting, writeSetting } from "./settings";
import { currentNumber, storeName, useWallets } from "./wallets";

const drafts = createDrafts({ storage: () => localStorage, name: storeName(currentNumber) });
const preferredLocale = () => chooseLocale(readSetting("locale"), navigator.languages.join());

const frame: Frame = {
  isEmbedded: false,
  // As after a page load: a screen reader starts at the heading, and the eye at the top.
  onArrive(heading, title) {
    document.title = title;
    heading.focus({ preventScroll: true });
    scrollTo(0, 0);
  },
};

/** The wallet as a page of its own. Without a `wallet`, it says that it could not start. */
export function App({ wallet }: { wallet?: Wallet }) {
  const [locale, setLocale] = useState(preferredLocale);
  const other = locale === "en" ? "de" : "en";
  useEffect(() => void (document.documentElement.lang = locale), [locale]);

  const language = (
    <button
      type="button"
      lang={other}
      className="mx-auto mt-auto flex min-h-11 items-center gap-1.5 rounded-lg px-3 text-sm text-muted hover:text-ink"
      onClick={() => {
        writeSetting("locale", other);
        setLocale(other);
      }}
    >
      <Languages aria-hidden className="size-4" />
      {commonMessages[locale].otherLanguage}
    </button>
  );
  const page = (
    <main className="relative mx-auto flex w-full max-w-xl flex-1 flex-col gap-6 px-5 pt-6 pb-4 sm:pt-12">
      {wallet ? <CurrentScreen /> : <CrashView />}
      {language}
    </main>
  );

  return (
    <LocaleProvider locale={locale}>
      <FrameContext value={frame}>
        {wallet ? (
          <OnDevice wallet={wallet}>
            {page}
            <TabBar />
          </OnDevice>
        ) : (
          page
        )}
      </FrameContext>
    </LocaleProvider>
  );
}

function OnDevice({ wallet, children }: { wallet: Wallet; children: ReactNode }) {
  const route = useRoute();
  const snapshot = useSyncExternalStore(wallet.subscribe, wallet.getSnapshot);
  const { status, recovery } = snapshot;

  // Not while a first form loads, which needs all of a slow connection.
  const isKept = status === "ready" || route.screen !== "code";
  useEffect(() => void (isKept && keepOffline()), [isKept]);
  // Whoever has a recovery code means to stay, so a question from the browser is in place.
  const meansToStay = recovery !== "none";
  useEffect(() => void (meansToStay && keepStorage()), [meansToStay]);
  useEffect(() => void (status === "retired" && drafts.clear()), [status]);

  const device: Device = {
    ...useInstallation(),
    ...useWallets(snapshot, { staysOnScreen: ["code", "recover"].includes(route.screen) }),
    createRecoveryCode: wallet.createRecoveryCode,
    recover: wallet.recover,
    async deleteWallet() {
      await wallet.deleteWallet();
      drafts.clear();
      go({ screen: "news" }, { replace: true });
    },
  };
  return (
    <HostContext value={{ wallet, drafts, route, hrefOf, go, device }}>{children}</HostContext>
  );
}
