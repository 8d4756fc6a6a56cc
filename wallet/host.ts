import { createContext, use, useSyncExternalStore, type ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import type { Drafts } from "./drafts";
import type { Sender, Wallet, WalletSnapshot } from "./engine/api";
import { commonMessages } from "./messages/common";
import type { Route } from "./route";

/** In one browser. */
export const MAX_WALLETS = 10;

/** What only a wallet on a person's own device can do. A practice person has none of it. */
export interface Device extends Pick<Wallet, "createRecoveryCode" | "recover" | "deleteWallet"> {
  /** Set while the browser offers to install the wallet. */
  install?: () => void;
  isInstalled: boolean;
  /** The wallets of this browser, such as one for each child. */
  wallets: { number: number; isCurrent: boolean; snapshot: WalletSnapshot; open: () => void }[];
  /** Opens an empty wallet. Unset if this one is empty, or the browser can keep no further one. */
  addWallet?: () => void;
}

export type Operations = Pick<
  Wallet,
  | "getSnapshot"
  | "subscribe"
  | "look"
  | "answer"
  | "decline"
  | "addFile"
  | "describeFile"
  | "readFile"
  | "sendMail"
  | "markSeen"
  | "changeDetail"
  | "deleteDetail"
  | "askForDeletion"
  | "withdrawConsent"
  | "endContact"
  | "sync"
>;

/** What the screens need from where they run: the person's browser, or the console's sandbox. */
export interface Host {
  wallet: Operations;
  drafts: Drafts;
  route: Route;
  hrefOf: (route: Route) => string;
  go: (route: Route, options?: { replace?: boolean }) => void;
  device?: Device;
  /** Stands in place of the camera. */
  codePicker?: ReactNode;
}

export const HostContext = createContext<Host | undefined>(undefined);

export function useHost(): Host {
  const host = use(HostContext);
  if (!host) throw new Error("The wallet's screens need a HostContext.");
  return host;
}

export function useSnapshot(): WalletSnapshot {
  const { subscribe, getSnapshot } = useHost().wallet;
  return useSyncExternalStore(subscribe, getSnapshot);
}

export function countNew({ news }: WalletSnapshot): number {
  return news.filter(({ isNew }) => isNew).length;
}

/** Finds a contact by its address, with a name even if it gave none or is gone. */
export function useSenders(): (address: string) => Sender & { name: string } {
  const { contacts } = useSnapshot();
  const { unnamed } = useMessages(commonMessages);
  return (address) => {
    const contact = contacts.find((candidate) => candidate.address === address);
    return { address, ...contact, name: contact?.name ?? unnamed };
  };
}
