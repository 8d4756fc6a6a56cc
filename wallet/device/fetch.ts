import type { Fetch } from "@/protocol/backbone-client/fetch-http";

/** `fetch`, except that the call which early-look.ts has made already is not made again. */
export const withEarlyLook: Fetch = async (url, init) => {
  const early = globalThis.earlyLook;
  if (early?.url !== url) return fetch(url, init);
  globalThis.earlyLook = undefined;

  // With a login or a PIN, the answer may be another.
  const request = new Request(url, init);
  if (request.headers.has("Authorization") || (await request.text()) !== "{}")
    return fetch(url, init);
  const aborted = new Promise<undefined>((resolve) =>
    init.signal?.addEventListener("abort", () => resolve(undefined)),
  );
  return (await Promise.race([early.response, aborted])) ?? fetch(url, init);
};
