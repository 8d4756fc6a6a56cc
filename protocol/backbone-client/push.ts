import { createParser } from "eventsource-parser";
import { fromUtf8 } from "@/protocol/crypto/encoding";
import type { Session } from "./session";
import { sleep } from "./sleep";

export interface PushOptions {
  /** Called when the stream has opened and on every push. Each time, there may be events to sync. */
  onWake: () => void;
  /** Called each time the stream is lost or cannot be opened. */
  onDrop?: (reason: unknown) => void;
  signal: AbortSignal;
  /** The official Backbone sends a keep-alive every four minutes. */
  silenceMs?: number;
}

const WAKING_EVENTS = ["ConnectionOpened", "ExternalEventCreated"];
const FIRST_DELAY_MS = 200;
const MAX_DELAY_MS = 10_000;

/** Keeps the push stream open until `signal` aborts. Never throws. */
export async function followPush(session: Session, options: PushOptions): Promise<void> {
  const { signal, onDrop } = options;
  const isStopped = () => signal.aborted;
  let delay = FIRST_DELAY_MS;
  while (!isStopped()) {
    const openedAt = performance.now();
    const reason = await listen(session, options).catch((error: unknown) => error);
    if (isStopped()) return;
    onDrop?.(reason);

    // Only a stream that lasted resets the delay, or one that drops at once would spin.
    if (performance.now() - openedAt > MAX_DELAY_MS) delay = FIRST_DELAY_MS;
    const jittered = delay * (0.5 + Math.random() / 2);
    await sleep(jittered, signal);
    delay = Math.min(delay * 2, MAX_DELAY_MS);
  }
}

async function listen(session: Session, options: PushOptions): Promise<never> {
  const { onWake, signal, silenceMs = 270_000 } = options;
  const authorization = await session.authorization();
  const { status, chunks } = await session.connection.stream(
    {
      method: "GET",
      route: "/api/v1/sse",
      headers: { authorization, accept: "text/event-stream" },
    },
    silenceMs,
    signal,
  );
  if (status !== 200) {
    if (status === 401) session.forget(authorization);
    throw new Error(`The Backbone answered the push stream with HTTP status ${status}.`);
  }

  const parser = createParser({
    onEvent({ event = "" }) {
      if (WAKING_EVENTS.includes(event)) onWake();
    },
  });
  for await (const chunk of chunks) parser.feed(fromUtf8(chunk));
  throw new Error("The Backbone closed the push stream.");
}
