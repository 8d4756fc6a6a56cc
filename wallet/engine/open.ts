import type { Fetch } from "@/protocol/backbone-client/fetch-http";
import type { Wallet, WalletSnapshot } from "./api";
import { Engine } from "./engine";
import { problemOf } from "./failures";
import { look } from "./look";
import type { Operations } from "./operations";
import { WalletError } from "./problems";
import { takeSnapshot } from "./snapshot";
import { withLogin } from "./standing";
import { openStore } from "./store";

export interface WalletOptions {
  /** The Backbone's URL; by default the page's origin. */
  baseUrl?: string;
  /** The IndexedDB database, which the tabs of one wallet share. */
  name: string;
  fetch?: Fetch;
  /** With `false`, the wallet only sends and receives when an operation is called. */
  syncByItself?: boolean;
}

/** Opens a wallet of this browser. It calls the Backbone only if there is a wallet already. */
export async function openWallet(options: WalletOptions): Promise<Wallet> {
  const { baseUrl = location.origin, name, syncByItself = true } = options;
  const store = await openStore(name);
  const engine = new Engine(store, baseUrl, options.fetch ?? ((url, init) => fetch(url, init)));
  const closing = new AbortController();
  const listeners = new Set<() => void>();
  const tabs = store.isPersistent ? new BroadcastChannel(name) : undefined;
  let snapshot: WalletSnapshot | undefined;
  let nudge: (() => void) | undefined;

  engine.onChange = (cause) => {
    if (closing.signal.aborted) return;
    snapshot = undefined;
    if (cause === "written") tabs?.postMessage("written");
    for (const listener of listeners) listener();
    if (nudge) nudge();
    else if (engine.state.identity) loadAhead();
  };
  tabs?.addEventListener("message", () => void engine.read().catch(() => undefined));

  async function load(): Promise<Operations> {
    const { operations, keepInSync } = await import("./operations").catch(
      async (cause: unknown) => {
        // If it is not the connection, the browser remembers an earlier failure, or the file was replaced.
        await engine.connection.checkHealth();
        throw new WalletError({ kind: "reloadNeeded" }, { cause });
      },
    );
    if (syncByItself) nudge ??= keepInSync(engine, closing.signal);
    return operations;
  }

  /** So that Send works even if the connection is lost while the form is filled in. */
  function loadAhead(): void {
    load().catch(() => undefined);
  }

  async function guarded<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await withLogin(engine, work);
    } catch (cause) {
      throw cause instanceof WalletError ? cause : new WalletError(problemOf(cause), { cause });
    }
  }

  function operation<Input extends unknown[], Output>(
    pick: (all: Operations) => (engine: Engine, ...input: Input) => Promise<Output>,
  ) {
    return (...input: Input) => guarded(async () => pick(await load())(engine, ...input));
  }

  const sync = operation((all) => all.sync);
  const refresh = () => sync().catch(() => undefined);

  await engine.read();
  return {
    getSnapshot: () =>
      (snapshot ??= takeSnapshot(engine.state, {
        isStored: store.isPersistent,
        isOnline: engine.isOnline,
      })),
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    look: (code, pin) => guarded(() => look(engine, code, pin, refresh)).finally(loadAhead),
    answer: operation((all) => all.answer),
    decline: operation((all) => all.decline),
    addFile: operation((all) => all.addFile),
    describeFile: operation((all) => all.describeFile),
    readFile: operation((all) => all.readFile),
    sendMail: operation((all) => all.sendMail),
    markSeen: operation((all) => all.markSeen),
    changeDetail: operation((all) => all.changeDetail),
    deleteDetail: operation((all) => all.deleteDetail),
    askForDeletion: operation((all) => all.askForDeletion),
    withdrawConsent: operation((all) => all.withdrawConsent),
    endContact: operation((all) => all.endContact),
    createRecoveryCode: operation((all) => all.createRecoveryCode),
    recover: operation((all) => all.recover),
    deleteWallet: operation((all) => all.deleteWallet),
    sync,
    async close() {
      closing.abort();
      tabs?.close();
      await engine.connection.close();
      await engine.inTurn("write", () => Promise.resolve(store.close()));
    },
  };
}
