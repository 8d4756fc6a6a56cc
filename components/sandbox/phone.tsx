"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { IdCard, Inbox, Mail, RefreshCw, ScanLine, Users } from "lucide-react";
import { useNameOf } from "@/components/contacts/person";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Avatar } from "@/components/ui/avatar";
import { IconButton } from "@/components/ui/button";
import { QueryState } from "@/components/ui/states";
import { toastError } from "@/components/ui/toast";
import { oneOf, useUrlState } from "@/components/ui/url-state";
import type { PracticePerson } from "@/server/features/sandbox/sandbox";
import { ContactsScreen } from "./contacts-screen";
import { DetailsScreen } from "./details-screen";
import type { Holder } from "./holder";
import { MailScreen } from "./mail-screen";
import { walletMessages } from "./messages";
import { PhoneFrame } from "./phone-frame";
import { RequestScreen } from "./request-screen";
import { RequestsScreen } from "./requests-screen";
import { ScanScreen } from "./scan-screen";

const screens = {
  scan: { icon: ScanLine, Screen: ScanScreen },
  requests: { icon: Inbox, Screen: RequestsScreen },
  contacts: { icon: Users, Screen: ContactsScreen },
  details: { icon: IdCard, Screen: DetailsScreen },
  mail: { icon: Mail, Screen: MailScreen },
};
const screenNames = Object.keys(screens) as (keyof typeof screens)[];

export function Phone({
  person: { address, name },
  operatorAddress,
}: {
  person: PracticePerson;
  operatorAddress: string;
}) {
  const t = useMessages(walletMessages);
  const trpc = useTRPC();
  const usualName = useNameOf();
  const [url, setUrl] = useUrlState({ screen: "", request: "" });
  const query = useQuery(trpc.wallet.contents.queryOptions({ person: address }));
  const sync = useMutation(trpc.wallet.sync.mutationOptions({ onError: toastError }));

  const current = oneOf(url.screen, screenNames) ?? "scan";
  const { Screen } = screens[current];
  const waiting = query.data?.requests.filter(({ isOpen }) => isOpen).length ?? 0;
  const nameOf: Holder["nameOf"] = (peer) =>
    !peer.name && peer.peer === operatorAddress ? t.you : usualName(peer);
  const showRequest = (request: string) => setUrl({ screen: "requests", request });

  const header = (
    <div className="flex items-center gap-2.5 border-b px-4 pb-2.5 max-sm:pt-2.5">
      <Avatar name={name} />
      <h2 className="flex-1 truncate font-semibold">{name}</h2>
      <IconButton
        icon={RefreshCw}
        label={t.fetch}
        disabled={sync.isPending}
        onClick={() => sync.mutate({ person: address })}
      />
    </div>
  );
  const footer = (
    <nav
      aria-label={t.phone}
      className="sticky bottom-0 grid grid-cols-5 border-t bg-surface px-1.5 pt-1 pb-2"
    >
      {screenNames.map((screen) => {
        const Icon = screens[screen].icon;
        return (
          <button
            key={screen}
            type="button"
            aria-current={screen === current ? "page" : undefined}
            className="relative flex flex-col items-center gap-0.5 rounded-xl py-1.5 text-[11px] font-medium text-muted hover:text-ink focus-visible:-outline-offset-2 aria-[current=page]:text-accent-ink"
            onClick={() => setUrl({ screen, request: "" })}
          >
            <Icon aria-hidden strokeWidth={1.75} className="size-5" />
            {t.screens[screen]}
            {screen === "requests" && waiting > 0 && (
              <span className="absolute top-0 left-1/2 ml-1.5 min-w-4 rounded-full bg-accent px-1 text-[10px]/4 text-white">
                {waiting}
                <span className="sr-only"> {t.waiting}</span>
              </span>
            )}
          </button>
        );
      })}
    </nav>
  );

  return (
    <PhoneFrame
      label={t.phone}
      header={header}
      footer={footer}
      screenKey={`${current}/${url.request}`}
    >
      <QueryState query={query}>
        {(contents) => {
          const holder = { address, contents, nameOf, operatorAddress };
          return url.request ? (
            <RequestScreen holder={holder} id={url.request} />
          ) : (
            <Screen holder={holder} onRequest={showRequest} />
          );
        }}
      </QueryState>
    </PhoneFrame>
  );
}
