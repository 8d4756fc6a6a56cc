import { useSyncExternalStore } from "react";

let offer: (Event & { prompt?: () => Promise<unknown> }) | undefined;
const listeners = new Set<() => void>();

function setOffer(next: typeof offer): void {
  offer = next;
  for (const listener of listeners) listener();
}

// Held back for the wallet's own button, so that no banner covers a first form.
addEventListener("beforeinstallprompt", (event) => {
  event.preventDefault();
  setOffer(event);
});

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function install(): void {
  void offer?.prompt?.();
  setOffer(undefined);
}

export function useInstallation() {
  const isOffered = useSyncExternalStore(subscribe, () => offer !== undefined);
  return {
    install: isOffered ? install : undefined,
    isInstalled: matchMedia("(display-mode: standalone)").matches,
  };
}

/** Asks the browser not to delete the wallet to make room. Firefox puts that to the person. */
export function keepStorage(): void {
  if ("storage" in navigator) navigator.storage.persist().catch(() => undefined);
}

/** Lets the wallet open without a connection. Over plain HTTP there are no service workers. */
export function keepOffline(): void {
  if (!("serviceWorker" in navigator)) return;
  // A browser that stores nothing refuses, and the wallet works on while it is online.
  navigator.serviceWorker.register("/wallet/sw.js", { scope: "/" }).catch(() => undefined);
}
