import { readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { toBase64Url } from "@/protocol/crypto/encoding";
import { sha256 } from "@/protocol/crypto/primitives";
import { type Call, openRoute, type Reply } from "../route";

const HOME = "/wallet/";
const PAGE = "index.html";
/** No segment starts with a dot, so a name cannot leave the folder. */
const FILE_NAME = /^[\w-][\w.-]{0,99}(\/[\w-][\w.-]{0,99}){0,3}$/;

const CONTENT_TYPES = new Map(
  Object.entries({
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".txt": "text/plain; charset=utf-8",
    ".map": "application/json",
    ".webmanifest": "application/manifest+json",
    ".svg": "image/svg+xml",
    ".png": "image/png",
    ".woff2": "font/woff2",
  }),
);

/** The build writes these beside each text file. */
const ENCODINGS = [
  { name: "br", suffix: ".br" },
  { name: "gzip", suffix: ".gz" },
];

const SECURITY_HEADERS = {
  "content-security-policy": [
    "default-src 'none'",
    ...["script", "style", "font", "connect", "manifest", "worker"].map(
      (kind) => `${kind}-src 'self'`,
    ),
    "img-src 'self' data: blob:",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join("; "),
  "permissions-policy": "camera=(self), microphone=(), geolocation=()",
  "referrer-policy": "no-referrer",
  "cross-origin-resource-policy": "same-origin",
  "x-robots-tag": "noindex",
};

const toHome = (): Reply => ({ status: 302, headers: { location: HOME } });

export const pageRoutes = [
  // The page is the same for every id. The key that follows it in the link never reaches the server.
  openRoute("GET /r/:id", (call) => serve(call, PAGE)),
  openRoute("GET /", toHome),
  openRoute("GET /wallet/*", (call) => {
    if (!call.path.startsWith(HOME)) return toHome();
    const name = call.path.slice(HOME.length);
    return serve(call, name.includes(".") ? name : PAGE);
  }),
];

async function serve({ backbone, headers }: Call<unknown>, name: string): Promise<Reply> {
  const type = CONTENT_TYPES.get(extname(name));
  const file =
    type &&
    FILE_NAME.test(name) &&
    (await readBest(join(backbone.walletDir, name), String(headers["accept-encoding"])));
  if (!file) {
    const [status, body] =
      name === PAGE ? [503, "The wallet is not built. Run npm run build."] : [404, "Not found."];
    return { status, headers: { "content-type": "text/plain; charset=utf-8" }, body };
  }

  const etag = `"${toBase64Url(sha256(file.body))}"`;
  const isCached = headers["if-none-match"]?.includes(etag);
  return {
    status: isCached ? 304 : 200,
    headers: {
      ...SECURITY_HEADERS,
      "content-type": type,
      ...(file.encoding && { "content-encoding": file.encoding }),
      // The names of assets hold a hash of their content.
      "cache-control": name.startsWith("assets/")
        ? "public, max-age=31536000, immutable"
        : "no-cache",
      ...(name === "sw.js" && { "service-worker-allowed": "/" }),
      vary: "accept-encoding",
      etag,
    },
    body: isCached ? undefined : file.body,
  };
}

async function readBest(path: string, acceptEncoding: string) {
  const accepted = acceptEncoding
    .split(",")
    .map((entry) => entry.trim().replace(/;\s*q=(1|0\.0*[1-9]).*$/, ""));
  const variants = ENCODINGS.filter(({ name }) => accepted.includes(name));
  for (const { name, suffix } of [...variants, { name: undefined, suffix: "" }]) {
    const body = await readFile(path + suffix).catch(() => undefined);
    if (body) return { body, encoding: name };
  }
  return undefined;
}
