import { existsSync } from "node:fs";
import { join } from "node:path";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import type { Handler } from "hono";
import type { AuthContext } from "@/server/auth/context";
import { onceSucceeded } from "@/server/auth/once-succeeded";
import { generateToken } from "@/server/auth/tokens";
import { PairlineError } from "@/protocol/content/errors";
import { signedInUser } from "./browser";
import { forwardTo, type Render } from "./dev-pages";
import type { ServerEnv } from "./env";
import { isLostProgram } from "./lost-program";
import { packageRoot } from "./package-root";
import { pagePolicy } from "./security";

const publicPages = ["/sign-in", "/setup", "/join"];
const assets = /^\/(_next\/static\/[\w@%~./()[\]-]+|icon\.svg)$/;
const developmentAssets = /^\/(_next\/|__nextjs)/;

/** Hands what no API has answered to Next, which is loaded only when the first page is asked for. */
export function pagesHandler(access: AuthContext): Handler<ServerEnv> {
  const { devPagesUrl } = access.config;
  const renderer = onceSucceeded(async () => (devPagesUrl ? forwardTo(devPagesUrl) : loadNext()));

  return async (c) => {
    const { incoming, outgoing } = c.env;
    const { pathname, search } = new URL(c.req.url);
    const isAsset = (devPagesUrl && developmentAssets.test(pathname)) || assets.test(pathname);

    if (!isAsset) {
      if (!["GET", "HEAD"].includes(c.req.method)) return c.notFound();
      if (!publicPages.includes(pathname) && !(await signedInUser(access, c.req.raw.headers))) {
        if (isLostProgram(c.req.raw, access.config)) return c.notFound();
        const next = pathname === "/" ? "" : `?next=${encodeURIComponent(pathname + search)}`;
        return c.redirect(`/sign-in${next}`);
      }
    }

    const render = await renderer();
    // Next reads the nonce from the request's policy, and puts it on its scripts.
    const policy = pagePolicy(generateToken(), devPagesUrl !== undefined);
    incoming.headers["content-security-policy"] = policy;
    outgoing.setHeader("Content-Security-Policy", policy).removeHeader("Cache-Control");
    incoming.url = pathname + search; // Next gets the very path that was checked above.
    await render(incoming, outgoing);
    return RESPONSE_ALREADY_SENT;
  };
}

async function loadNext(): Promise<Render> {
  const dir = packageRoot();
  if (!existsSync(join(dir, ".next/BUILD_ID"))) {
    const message = "The console's pages are not built. Run `npm run build`.";
    throw new PairlineError("error.pairline.pagesNotBuilt", message, { status: 503 });
  }
  Object.assign(process.env, { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" });
  const { default: next } = await import("next");
  const app = next({ dir, dev: false });
  await app.prepare();
  return app.getRequestHandler();
}
