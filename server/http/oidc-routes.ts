import { type Context, Hono } from "hono";
import type { AuthContext } from "@/server/auth/context";
import { createOidcSignIn, type PendingSignIn } from "@/server/auth/oidc";
import type { OidcConfig } from "@/server/config/config";
import { PairlineError } from "@/protocol/content/errors";
import { readCookie, writeCookie } from "./browser";
import type { ServerEnv } from "./env";
import { originOf } from "./proxy";

/** The two paths are the official Connector's, so that a provider's registration of it stays valid. */
export function oidcRoutes(access: AuthContext, settings: OidcConfig) {
  const { config, vault, log } = access;
  const oidc = createOidcSignIn(access, settings);
  const callbackUrl = (c: Context<ServerEnv>) =>
    new URL("/callback", originOf(config, c.req.raw.headers));

  function setCookie(c: Context<ServerEnv>, purpose: "session" | "oidc", value: string | null) {
    c.header("Set-Cookie", writeCookie(config, c.req.raw.headers, purpose, value), {
      append: true,
    });
  }

  return new Hono<ServerEnv>()
    .get("/login", async (c) => {
      const { url, pending } = await oidc.begin(callbackUrl(c).href);
      setCookie(c, "oidc", vault.seal(pending));
      return c.redirect(url.href);
    })
    .get("/callback", async (c) => {
      const sealed = readCookie(config, c.req.raw.headers, "oidc");
      if (!sealed) return c.redirect("/sign-in?failed=oidc");
      setCookie(c, "oidc", null);

      const callback = new URL(new URL(c.req.url).search, callbackUrl(c));
      setCookie(c, "session", await oidc.finish(callback, vault.open<PendingSignIn>(sealed)));
      return c.redirect("/");
    })
    .onError((error, c) => {
      log.warn({ err: error, correlationId: c.var.correlationId }, "A sign-in by OIDC failed");
      const withoutRole =
        error instanceof PairlineError && error.code === "error.pairline.oidcWithoutRole";
      return c.redirect(`/sign-in?failed=${withoutRole ? "role" : "oidc"}`);
    });
}
