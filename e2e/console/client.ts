import { createTRPCClient, httpLink } from "@trpc/client";
import type { AppRouter } from "@/server/api/trpc/router";
import type { PairlineProcess } from "../support/pairline-process";

export type Api = ReturnType<typeof createTRPCClient<AppRouter>>;
export type Rest = ReturnType<typeof restClient>;

/** Signs in as the console does. Returns a typed tRPC client, and the cookie for a browser. */
export async function signIn(url: string, name: string, password: string) {
  let cookie = "";
  const api = createTRPCClient<AppRouter>({
    links: [
      httpLink({
        url: `${url}/trpc`,
        methodOverride: "POST",
        headers: () => ({ cookie }),
        async fetch(input, init) {
          const response = await fetch(input, init as RequestInit);
          cookie = response.headers.get("set-cookie")?.split(";")[0] ?? cookie;
          return response;
        },
      }),
    ],
  });
  await api.session.signIn.mutate({ name, password });

  const split = cookie.indexOf("=");
  return { api, cookie: { url, name: cookie.slice(0, split), value: cookie.slice(split + 1) } };
}

/** Calls /api/core/v1 with the API key. Returns the `result`, and throws on a refusal. */
export function restClient({ url, apiKey }: Pick<PairlineProcess, "url" | "apiKey">) {
  return async <Result = { id: string }>(
    method: string,
    path: string,
    body?: unknown,
  ): Promise<Result> => {
    const isForm = body instanceof FormData;
    const response = await fetch(`${url}/api/core/v1${path}`, {
      method,
      headers: { "X-API-KEY": apiKey, ...(!isForm && { "Content-Type": "application/json" }) },
      body: isForm ? body : JSON.stringify(body),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${text}`);
    return (text && JSON.parse(text).result) as Result;
  };
}
