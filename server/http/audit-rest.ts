import type { MiddlewareHandler } from "hono";
import type { AuthContext } from "@/server/auth/context";
import { recordAudit, subjectOf } from "@/server/auth/audit";
import type { ServerEnv } from "./env";

const decidesOrExports =
  /\/(Accept|Reject|Erasures|Download|Letters|PinSheets|Links|Answers)\b|\/Forms\/[^/]+\/(Responses|Files)$/i;
const onlyAsks = /\/Can(Accept|Reject)$/;

/**
 * Puts a program's decisions, changes, deletions and downloads into the audit log. What it creates
 * is in the event log, under its name.
 */
export function auditRest(access: AuthContext): MiddlewareHandler<ServerEnv> {
  return async (c, next) => {
    await next();
    const [client, route] = [c.get("client"), c.get("route")];
    if (!client || !route || !c.res.ok || onlyAsks.test(route.pattern)) return;

    const { method } = c.req;
    if (["PUT", "PATCH", "DELETE"].includes(method) || decidesOrExports.test(route.pattern)) {
      // The answer does not wait, so that the entry shares its commit with the calls that follow.
      void recordAudit(
        access,
        { kind: "apiKey", name: client.name },
        `${method} ${route.pattern}`,
        subjectOf(route.params),
      );
    }
  };
}
