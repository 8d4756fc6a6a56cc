"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { RefreshCw } from "lucide-react";
import { useCallback, useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC, useTRPCClient } from "@/components/trpc/client";
import { refreshQueries } from "@/components/trpc/query-client";
import { Avatar } from "@/components/ui/avatar";
import { IconButton } from "@/components/ui/button";
import { QueryState } from "@/components/ui/states";
import { toastError } from "@/components/ui/toast";
import { useUrlState } from "@/components/ui/url-state";
import type { PracticePerson } from "@/server/features/sandbox/sandbox";
import { createDrafts } from "@/wallet/drafts";
import type { WalletSnapshot } from "@/wallet/engine/api";
import { HostContext, type Host } from "@/wallet/host";
import { routeOf, type Route } from "@/wallet/route";
import { CurrentScreen, TabBar } from "@/wallet/screens/wallet-screens";
import { FrameContext, type Frame } from "@/wallet/ui/screen";
import { CodePicker } from "./code-picker";
import { walletMessages } from "./messages";
import { PhoneFrame } from "./phone-frame";
import { practiceWallet } from "./practice-wallet";

const frame: Frame = {
  isEmbedded: true,
  onArrive(heading) {
    const screen = heading.closest("[tabindex='0']");
    screen?.scrollTo({ top: 0, behavior: "instant" });
    // The link that led here may be gone. Focus that is elsewhere in the console stays there.
    if (document.activeElement === document.body) heading.focus({ preventScroll: true });
  },
};

/** A practice person's phone, with the screens of the real wallet. */
export function Phone({ person }: { person: PracticePerson }) {
  const query = useQuery(useTRPC().wallet.snapshot.queryOptions({ person: person.address }));
  return (
    <QueryState query={query}>{(first) => <LoadedPhone {...person} first={first} />}</QueryState>
  );
}

function LoadedPhone({ address, name, first }: PracticePerson & { first: WalletSnapshot }) {
  const t = useMessages(walletMessages);
  const api = useTRPCClient();
  const queryClient = useQueryClient();
  const key = useTRPC().wallet.snapshot.queryKey({ person: address });
  const [drafts] = useState(() => createDrafts());
  const [wallet] = useState(() =>
    practiceWallet(address, api.wallet, {
      getSnapshot: () => queryClient.getQueryData(key) ?? first,
      subscribe: (listener) => queryClient.getQueryCache().subscribe(listener),
      // Asked for directly, as a live update may cancel the page's own query halfway.
      async refresh() {
        queryClient.setQueryData(key, await api.wallet.snapshot.query({ person: address }));
        void refreshQueries(queryClient);
      },
    }),
  );

  // A code holds a key, so it stays out of the console's URL.
  const [url, setUrl] = useUrlState({ screen: "", id: "", template: "" });
  const [code, setCode] = useState<string>();
  const usual = url.template || first.news.length === 0 ? "scan" : "news";
  const route: Route = code ? { screen: "code", id: code } : routeOf(url.screen || usual, url.id);
  const go: Host["go"] = ({ screen, id = "" }) => {
    setCode(screen === "code" ? id : undefined);
    if (screen !== "code") setUrl({ screen, id });
  };
  const hrefOf = useCallback(
    ({ screen, id = "" }: Route) => `?${new URLSearchParams({ person: address, screen, id })}`,
    [address],
  );

  const header = (
    <div className="flex items-center gap-2.5 border-b px-4 pb-2.5 text-sm max-sm:pt-2.5">
      <Avatar name={name} />
      <h2 className="flex-1 truncate font-semibold">{name}</h2>
      <IconButton
        icon={RefreshCw}
        label={t.fetch}
        onClick={() => void wallet.sync().catch((error: Error) => toastError(error.cause))}
      />
    </div>
  );
  const codePicker = (
    <CodePicker first={url.template} onPick={(link) => go({ screen: "code", id: link })} />
  );

  return (
    <HostContext value={{ wallet, drafts, route, hrefOf, go, codePicker }}>
      <FrameContext value={frame}>
        <PhoneFrame label={t.phone} header={header} footer={<TabBar />}>
          <CurrentScreen />
        </PhoneFrame>
      </FrameContext>
    </HostContext>
  );
}
