// Keeps the wallet's own files, so that it opens offline. It never sees the wallet's data.

/** Filled in by scripts/build-wallet.mjs. */
declare const BUILD: { version: string; files: string[] };

// TypeScript cannot load the types of a page and of a worker together, so these stand here.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void> };
};

const CACHE = `wallet-${BUILD.version}`;
const PAGE = "/wallet/";
const PAGE_TIMEOUT_MS = 4000;

self.addEventListener("install", (event) => event.waitUntil(keepFiles()));
self.addEventListener("activate", (event) => event.waitUntil(dropOlderVersions()));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  const isPage = request.mode === "navigate" && /^\/(r\/|wallet\/$|$)/.test(pathname);
  if (isPage) event.respondWith(freshOrKeptPage(request));
  else if (BUILD.files.includes(pathname))
    event.respondWith(
      caches.match(pathname, { ignoreVary: true }).then((kept) => kept ?? fetch(request)),
    );
});

async function keepFiles(): Promise<void> {
  await (await caches.open(CACHE)).addAll([PAGE, ...BUILD.files]);
  await self.skipWaiting();
}

async function dropOlderVersions(): Promise<void> {
  for (const name of await caches.keys()) if (name !== CACHE) await caches.delete(name);
  await self.clients.claim();
}

/** The server's page comes first, so that an update takes effect at the next start. */
async function freshOrKeptPage(request: Request): Promise<Response> {
  const fresh = fetch(request);
  const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, PAGE_TIMEOUT_MS));
  const response = await Promise.race([fresh, timeout]).catch(() => undefined);
  if (response && response.status < 500) return response;
  return (await caches.match(PAGE, { ignoreVary: true })) ?? fresh;
}

export {};
