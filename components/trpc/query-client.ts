import { MutationCache, QueryCache, QueryClient } from "@tanstack/react-query";
import { statusOf } from "./problem";

declare module "@tanstack/react-query" {
  interface Register {
    /** `live: false` keeps a query as it was loaded, for data that seeds an editor. */
    queryMeta: { live?: boolean };
    /** `refresh: false` spares the page a refresh, for frequent writes such as autosave. */
    mutationMeta: { refresh?: boolean };
  }
}

const publicPages = ["/sign-in", "/setup", "/join"];

export function createQueryClient(): QueryClient {
  const client: QueryClient = new QueryClient({
    queryCache: new QueryCache({ onError: signInIfSignedOut }),
    mutationCache: new MutationCache({
      onSuccess(_data, _input, _result, mutation) {
        if (mutation.meta?.refresh !== false) void refreshQueries(client);
      },
    }),
    defaultOptions: {
      queries: {
        // A refusal will not change by asking again; a lost connection may.
        retry: (failures, error) => failures < 2 && (statusOf(error) ?? 500) >= 500,
        refetchOnWindowFocus: (query) => query.meta?.live !== false,
        // The server is often on the same machine, so being "offline" says nothing about it.
        networkMode: "always",
      },
      mutations: { networkMode: "always" },
    },
  });
  return client;
}

/** Reloads what the page shows. Answers still on their way may predate the change, so they are dropped. */
export async function refreshQueries(client: QueryClient): Promise<void> {
  const predicate = ({ meta }: { meta?: { live?: boolean } }) => meta?.live !== false;
  await client.cancelQueries({ predicate, type: "active" });
  await client.invalidateQueries({ predicate });
}

export function goToSignIn(): void {
  const { pathname, search } = window.location;
  if (publicPages.includes(pathname)) return;
  window.location.assign(`/sign-in?next=${encodeURIComponent(pathname + search)}`);
}

function signInIfSignedOut(error: Error): void {
  if (statusOf(error) === 401) goToSignIn();
}
