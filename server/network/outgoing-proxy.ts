import { getProxyForUrl } from "proxy-from-env";
import { type Dispatcher, fetch as undiciFetch, Pool, ProxyAgent } from "undici";
import { PairlineError } from "@/protocol/content/errors";

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/**
 * The proxy that `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY` choose for a URL. This machine is always
 * reached directly, as its loopback addresses would mean the proxy's own machine there.
 */
export function proxyFor(target: string | URL): string | undefined {
  const url = new URL(target);
  const proxy = LOOPBACK.test(url.hostname) ? "" : getProxyForUrl(url.href);
  if (!proxy) return undefined;
  if (/^https?:/.test(proxy) && URL.canParse(proxy)) return proxy;
  // The value is not quoted, as it may hold a password.
  throw new PairlineError(
    "error.pairline.invalidConfiguration",
    "Expected the http:// or https:// URL of a proxy.",
    { path: [url.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY"] },
  );
}

/** Connections to one origin, through its proxy if it has one. */
export function dispatcherFor(origin: string, options: Pool.Options = {}): Dispatcher {
  const uri = proxyFor(origin);
  // Plain HTTP is forwarded and not tunnelled, as most proxies allow CONNECT to port 443 alone.
  return uri ? new ProxyAgent({ ...options, uri, proxyTunnel: false }) : new Pool(origin, options);
}

/** `fetch` for occasional calls, such as those to an identity provider. */
export async function fetchThroughProxy(url: string | URL, init: object = {}): Promise<Response> {
  if (!proxyFor(url)) return fetch(url, init);
  const dispatcher = dispatcherFor(new URL(url).origin);
  try {
    const answer = await undiciFetch(url, { ...init, dispatcher });
    const body = answer.body && (await answer.arrayBuffer());
    return new Response(body, { status: answer.status, headers: [...answer.headers] });
  } finally {
    await dispatcher.destroy();
  }
}
