import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import type { Context, Handler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { appRouter } from "./router";
import type { AuthContext } from "@/server/auth/context";
import { PairlineError } from "@/protocol/content/errors";
import { localeOf, readCookie, signedInUser, writeCookie } from "@/server/http/browser";
import type { ServerEnv, Services } from "@/server/http/env";
import { toProblem } from "@/server/http/problems";
import { clientAddress, originOf } from "@/server/http/proxy";

const MAX_BATCH_SIZE = 50;
const SESSION_CHECK_MS = 5000;
const bodyLimits = { stranger: limitBody(16), user: limitBody(16 * 1024) };

export function trpcHandler({ access, connector }: Services): Handler<ServerEnv, string> {
  const { config, log } = access;

  return async (c: Context<ServerEnv, string>) => {
    const { headers } = c.req.raw;
    const { correlationId } = c.var;
    const user = await signedInUser(access, headers);
    await bodyLimits[user ? "user" : "stranger"](c, () => Promise.resolve());

    return fetchRequestHandler({
      endpoint: "/trpc",
      req: c.req.raw,
      router: appRouter,
      allowMethodOverride: true,
      maxBatchSize: MAX_BATCH_SIZE,
      createContext({ resHeaders, info }) {
        c.set(
          "procedures",
          info.calls.filter((call) => call.procedure).map((call) => call.path),
        );
        if (user && info.type === "subscription") endWithSession(access, c);
        const browser = {
          address: clientAddress(config, headers, c.env.incoming.socket.remoteAddress),
          origin: originOf(config, headers).origin,
          locale: localeOf(headers),
          session: readCookie(config, headers, "session"),
          setSession: (token: string | null) =>
            resHeaders.append("Set-Cookie", writeCookie(config, headers, "session", token)),
        };
        return { connector, config, access, user, browser, correlationId };
      },
      onError({ error, path }) {
        const failed =
          error.code === "INTERNAL_SERVER_ERROR" && toProblem(error.cause).status >= 500;
        if (failed && !c.req.raw.signal.aborted)
          log.error({ err: error.cause ?? error, path, correlationId }, "A procedure failed");
      },
    });
  };
}

function limitBody(kilobytes: number) {
  return bodyLimit({
    maxSize: kilobytes * 1024,
    onError() {
      const message = `This call may carry at most ${kilobytes} kB.`;
      throw new PairlineError("error.pairline.bodyTooLarge", message, { status: 413 });
    },
  });
}

/** A stream is authorised only when it opens, and must not outlive a sign-out or a removed user. */
function endWithSession(access: AuthContext, { req, env: { outgoing } }: Context<ServerEnv>): void {
  const check = async () => {
    if (!(await signedInUser(access, req.raw.headers).catch(() => null))) outgoing.destroy();
  };
  if (outgoing.destroyed) return;
  const timer = setInterval(() => void check(), SESSION_CHECK_MS);
  outgoing.once("close", () => clearInterval(timer));
}
