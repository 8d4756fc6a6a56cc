// A script of its own, which arrives long before the others. It asks for a scanned code's form
// while they load, which saves a slow connection one round trip. See `withEarlyLook`.

declare global {
  var earlyLook: { url: string; response: Promise<Response | undefined> } | undefined;
}

const id = /^\/r\/(\w+)/.exec(location.pathname)?.[1];
if (id && location.hash) {
  const url = `${location.origin}/api/v2/Wallet/Codes/${id}`;
  const headers = { "Content-Type": "application/json" };
  const call = fetch(url, { method: "POST", headers, body: "{}", credentials: "omit" });
  globalThis.earlyLook = { url, response: call.catch(() => undefined) };
}

// The first use of `Intl` loads the browser's language data, which is better done while waiting.
new Intl.DisplayNames("en-GB", { type: "region" });
new Intl.DateTimeFormat("en-GB", { dateStyle: "medium" }).format();

export {};
