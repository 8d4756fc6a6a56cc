import { useEffect, useState } from "react";
import type { WalletSnapshot } from "../engine/api";
import { openWallet } from "../engine/open";
import { MAX_WALLETS, type Device } from "../host";
import { hrefOf } from "./location";
import { readSetting, writeSetting } from "./settings";

// A browser may hold several wallets, such as one for each child. They are numbered, and share
// nothing. A page shows one of them, and loads anew to show another.

const numbers = Array.from({ length: MAX_WALLETS }, (_, index) => index + 1);
const numberIn = (setting?: string) => numbers.find((number) => String(number) === setting);

/** A tab keeps its wallet. A new tab starts with the one that was chosen last. */
export const currentNumber =
  numberIn(readSetting("wallet", "sessionStorage") ?? readSetting("wallet")) ?? 1;
writeSetting("wallet", String(currentNumber), "sessionStorage");

const count = Math.max(currentNumber, numberIn(readSetting("wallets")) ?? 1);

export const storeName = (number: number) => `pairline-wallet-${number}`;

function switchTo(number: number, { staysOnScreen }: { staysOnScreen: boolean }): void {
  writeSetting("wallets", String(Math.max(number, numberIn(readSetting("wallets")) ?? 1)));
  writeSetting("wallet", String(number));
  writeSetting("wallet", String(number), "sessionStorage");
  if (!staysOnScreen) history.replaceState(null, "", hrefOf({ screen: "news" }));
  location.reload();
}

/** The other wallets fetch their news whenever the page comes into view, so that none is missed. */
async function watch(
  number: number,
  signal: AbortSignal,
  onChange: (snapshot: WalletSnapshot) => void,
): Promise<void> {
  const wallet = await openWallet({ name: storeName(number), syncByItself: false });
  if (signal.aborted) return wallet.close();
  const report = () => onChange(wallet.getSnapshot());
  const fetchNews = () => void (document.hidden || wallet.sync().catch(() => undefined));

  signal.addEventListener("abort", () => void wallet.close());
  document.addEventListener("visibilitychange", fetchNews, { signal });
  addEventListener("online", fetchNews, { signal });
  wallet.subscribe(report);
  report();
  fetchNews();
}

/** `staysOnScreen` is for a screen that makes sense in the next wallet too, such as that of a code. */
export function useWallets(
  current: WalletSnapshot,
  options: { staysOnScreen: boolean },
): Pick<Device, "wallets" | "addWallet"> {
  const [others, setOthers] = useState<Partial<Record<number, WalletSnapshot>>>({});
  useEffect(() => {
    const stop = new AbortController();
    for (const number of numbers.slice(0, count).filter((other) => other !== currentNumber)) {
      void watch(number, stop.signal, (snapshot) =>
        setOthers((known) => ({ ...known, [number]: snapshot })),
      );
    }
    return () => stop.abort();
  }, []);

  const wallets = numbers.flatMap((number) => {
    const isCurrent = number === currentNumber;
    const snapshot = isCurrent ? current : others[number];
    if (!snapshot || (snapshot.status === "empty" && !isCurrent)) return [];
    return { number, isCurrent, snapshot, open: () => switchTo(number, options) };
  });
  const free = numbers.find((number) => number > count || others[number]?.status === "empty");
  const canAdd = free !== undefined && current.isStored && current.status !== "empty";
  return { wallets, addWallet: canAdd ? () => switchTo(free, options) : undefined };
}
