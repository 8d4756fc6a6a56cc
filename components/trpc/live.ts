import { useQueryClient, type QueryClient } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { useTRPCClient } from "./client";
import { refreshQueries } from "./query-client";

const restMs = 250;
const reconnectMs = 3000;

/** Refreshes at once, but one round at a time, so that a burst of events costs few queries. */
function createRefresher(client: QueryClient): () => Promise<void> {
  let running = false;
  let wanted = false;

  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    while (wanted) {
      wanted = false;
      await refreshQueries(client);
      await new Promise((resolve) => setTimeout(resolve, restMs));
    }
    running = false;
  };
}

/** The tab's one subscription, which keeps every query current. Returns whether it is connected. */
export function useLiveUpdates(): boolean {
  const api = useTRPCClient();
  const queryClient = useQueryClient();
  const [connected, setConnected] = useState(true);

  useEffect(() => {
    const refresh = createRefresher(queryClient);
    let lastEventId: string | undefined;
    let subscription: { unsubscribe: () => void } | undefined;
    let retry: ReturnType<typeof setTimeout> | undefined;

    function disconnect() {
      clearTimeout(retry);
      subscription?.unsubscribe();
    }

    function connect() {
      disconnect();
      // Browsers allow six connections to a host, so tabs in the background give theirs up.
      if (document.hidden) return;
      subscription = api.events.follow.subscribe(
        { lastEventId },
        {
          onData(event) {
            lastEventId = event.id;
            void refresh();
          },
          onConnectionStateChange({ state, error }) {
            if (state === "pending" || error) setConnected(!error);
          },
          onError() {
            setConnected(false);
            // If the session has ended, this leads to the sign-in page.
            void refresh();
            retry = setTimeout(connect, reconnectMs);
          },
        },
      );
    }

    connect();
    document.addEventListener("visibilitychange", connect);
    return () => {
      document.removeEventListener("visibilitychange", connect);
      disconnect();
    };
  }, [api, queryClient]);

  return connected;
}
