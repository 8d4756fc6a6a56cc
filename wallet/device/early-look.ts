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

export {};
