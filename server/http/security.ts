import type { MiddlewareHandler } from "hono";
import { cors } from "hono/cors";
import type { Config } from "@/server/config/config";
import type { CorsSettings } from "@/server/config/http-server-schema";
import { PairlineError } from "@/protocol/content/errors";
import type { ServerEnv } from "./env";
import { originOf } from "./proxy";
import { localized } from "@/protocol/content/locale";

const defaultHeaders = Object.entries({
  "Cache-Control": "no-store",
  "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'",
  "Cross-Origin-Opener-Policy": "same-origin",
  // A page's URL may hold a searched name, which a Referer would carry into a proxy's log.
  "Referrer-Policy": "strict-origin",
  "X-Content-Type-Options": "nosniff",
  "X-Frame-Options": "DENY",
});

/** Set on Node's response, so that they hold for Next's pages too, and a route can replace one. */
export function securityHeaders(config: Config): MiddlewareHandler<ServerEnv> {
  return ({ req, env: { outgoing } }, next) => {
    for (const [name, value] of defaultHeaders) outgoing.setHeader(name, value);
    if (originOf(config, req.raw.headers).protocol === "https:") {
      outgoing.setHeader("Strict-Transport-Security", "max-age=31536000");
    }
    return next();
  };
}

/** Only scripts that carry the nonce run. Styles may be inline, as Radix and CodeMirror set them. */
export function pagePolicy(nonce: string, development: boolean): string {
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${development ? " 'unsafe-eval'" : ""}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/**
 * Refuses what a page of another origin makes a browser send. Browsers name the source in
 * `Sec-Fetch-Site`, or at least in `Origin`; a caller that sends neither is no browser.
 */
export function sameOriginOnly(config: Config): MiddlewareHandler<ServerEnv> {
  return ({ req }, next) => {
    const { "sec-fetch-site": site, origin, host } = req.header();
    const allowed = site
      ? site === "same-origin" || site === "none"
      : !origin || [originOf(config, req.raw.headers).origin, `http://${host}`].includes(origin);
    if (allowed) return next();
    const message = localized(
      "The console only answers its own pages. Behind a proxy, set PAIRLINE_PUBLIC_URL to the address in the browser's bar.",
      "Die Konsole antwortet nur ihren eigenen Seiten. Setzen Sie hinter einem Proxy PAIRLINE_PUBLIC_URL auf die Adresse aus der Adresszeile des Browsers.",
    );
    throw new PairlineError("error.pairline.crossSiteRequest", message, { status: 403 });
  };
}

/** The options of the `cors` package, which the official Connector takes, for Hono's middleware. */
export function corsFor(settings: CorsSettings): MiddlewareHandler {
  const { origin, methods, allowedHeaders, exposedHeaders, credentials, maxAge } = settings;
  const list = (value: string | string[] = []) =>
    [value].flat().flatMap((entry) => entry.split(/\s*,\s*/));
  return cors({
    origin: typeof origin === "boolean" ? (asking) => asking : origin,
    allowMethods: list(methods ?? "GET,HEAD,PUT,PATCH,POST,DELETE"),
    allowHeaders: list(allowedHeaders),
    exposeHeaders: list(exposedHeaders),
    credentials,
    maxAge,
  });
}
