import { followPush } from "@/protocol/backbone-client/push";
import type { Session } from "@/protocol/backbone-client/session";
import type { Engine } from "./engine";
import { withLogin } from "./standing";
import { sync } from "./sync";

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 60_000;
/** News comes by push, and a stream that falls silent leads to a sync. This is for what falls due. */
const IDLE_MS = 15 * 60_000;
/** The embedded Backbone sends a keep-alive every 45 seconds. */
const PUSH_SILENCE_MS = 60_000;

/**
 * Sends and receives by itself until `signal` aborts. It gives a function to call when the state
 * has changed. Only a visible page listens, as the Backbone keeps one push stream for a wallet.
 */
export function keepInSync(engine: Engine, signal: AbortSignal): () => void {
  const page = globalThis.document as Document | undefined;
  let listening: { session: Session; stop: AbortController } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let dueAt = Infinity;
  let retryMs = FIRST_RETRY_MS;
  let isRunning = false;

  function schedule(milliseconds: number): void {
    if (signal.aborted || performance.now() + milliseconds >= dueAt) return;
    dueAt = performance.now() + milliseconds;
    clearTimeout(timer);
    if (!isRunning) timer = setTimeout(() => void run(), milliseconds);
  }

  async function run(): Promise<void> {
    [isRunning, dueAt] = [true, Infinity];
    const isDone = await withLogin(engine, () => sync(engine)).then(
      () => true,
      () => false,
    );
    const wait = Math.min(dueAt - performance.now(), isDone ? IDLE_MS : retryMs);
    retryMs = isDone ? FIRST_RETRY_MS : Math.min(2 * retryMs, LONGEST_RETRY_MS);
    [isRunning, dueAt] = [false, Infinity];
    schedule(wait);
  }

  function listen(): void {
    const session =
      signal.aborted || page?.visibilityState === "hidden" ? undefined : engine.session();
    if (session === listening?.session) return;
    listening?.stop.abort();
    listening = session && { session, stop: new AbortController() };
    if (!listening) return;
    void followPush(listening.session, {
      signal: listening.stop.signal,
      silenceMs: PUSH_SILENCE_MS,
      onWake: () => schedule(0),
      onDrop: () => schedule(retryMs),
    });
  }

  function wake(): void {
    listen();
    schedule(0);
  }

  page?.addEventListener("visibilitychange", wake, { signal });
  page?.defaultView?.addEventListener("online", wake, { signal });
  signal.addEventListener("abort", () => {
    clearTimeout(timer);
    listen();
  });
  wake();

  return () => {
    listen();
    const { outbox, inbox, recovery } = engine.state;
    const hasWork =
      outbox.length > 0 ||
      recovery?.isSaved === false ||
      inbox.some((arrival) => !arrival.unreadableAt);
    if (hasWork && !isRunning) schedule(retryMs);
  };
}
