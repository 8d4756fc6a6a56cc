import { BackboneConnection } from "@/protocol/backbone-client/connection";
import { type Fetch, fetchHttp } from "@/protocol/backbone-client/fetch-http";
import { Session } from "@/protocol/backbone-client/session";
import { WALLET_CLIENT_ID } from "@/protocol/content/conventions";
import { WalletError } from "./problems";
import { emptyState, type State } from "./state";
import type { Store } from "./store";

const TIMEOUT_MS = 15_000;

/** One tab's hold on the wallet: its storage, its latest state, and its way to the Backbone. */
export class Engine {
  readonly connection: BackboneConnection;
  state = emptyState();
  isOnline = true;
  /** Called after `state` or `isOnline` has changed. */
  onChange: (cause: "written" | "noticed") => void = () => undefined;

  readonly #queues = new Map<string, Promise<unknown>>();
  #login: { username: string; session: Session } | undefined;

  constructor(
    readonly store: Store,
    baseUrl: string,
    fetch: Fetch,
  ) {
    const client = { clientId: WALLET_CLIENT_ID, clientSecret: "" };
    const onCall = ({ status = 503 }) => this.#setOnline(status < 502);
    this.connection = new BackboneConnection(
      { baseUrl, ...client, timeoutMs: TIMEOUT_MS, onCall },
      fetchHttp(fetch),
    );
  }

  /** The stored state, which another tab may have changed. */
  async read(): Promise<State> {
    const state = await this.store.read();
    if (state.revision > this.state.revision) this.#adopt(structuredClone(state), "noticed");
    return state;
  }

  /**
   * Lets `work` change the state, and stores all of it or nothing. If another tab wrote meanwhile,
   * `work` runs again on the new state, so it must have no other effect.
   */
  update<T>(work: (state: State) => T | Promise<T>): Promise<T> {
    return this.rewrite((state) => {
      if (state.end) throw new WalletError({ kind: "walletGone" });
      if (state.recovery) state.recovery.isSaved = false;
      return work(state);
    });
  }

  /** The same for what concerns this device alone: it also works on an ended wallet, and needs no new copy. */
  rewrite<T>(work: (state: State) => T | Promise<T>): Promise<T> {
    return this.inTurn("write", async () => {
      for (;;) {
        const state = await this.store.read();
        const basedOn = state.revision;
        const result = await work(state);
        state.revision = Math.max(state.revision, basedOn) + 1;
        if (!(await this.store.write(state, basedOn))) continue;
        this.#adopt(state, "written");
        return result;
      }
    });
  }

  /** Within this tab, runs one `work` of a queue at a time. */
  inTurn<T>(queue: string, work: () => Promise<T>): Promise<T> {
    const turn = (this.#queues.get(queue) ?? Promise.resolve()).then(work, work);
    this.#queues.set(queue, turn);
    return turn;
  }

  /** Unset until the wallet is registered. */
  session(): Session | undefined {
    const { username, password = "" } = this.state.device ?? {};
    if (!username || this.state.end) return undefined;
    if (this.#login?.username !== username) {
      this.#login = { username, session: new Session(this.connection, { username, password }) };
    }
    return this.#login.session;
  }

  #adopt(state: State, cause: "written" | "noticed"): void {
    this.state = state;
    this.onChange(cause);
  }

  #setOnline(isOnline: boolean): void {
    if (isOnline === this.isOnline) return;
    this.isOnline = isOnline;
    this.onChange("noticed");
  }
}

/** Puts `next` in the place of all that `state` holds. */
export function replaceState(state: State, next: State): void {
  const unset = { end: undefined, identity: undefined, device: undefined, recovery: undefined };
  Object.assign(state, unset, next);
}
