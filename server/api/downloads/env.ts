import type { MiddlewareHandler } from "hono";
import type { AuthContext } from "@/server/auth/context";
import { recordAudit, subjectOf } from "@/server/auth/audit";
import { authorise, type Role, type SignedInUser } from "@/server/auth/roles";
import type { Config } from "@/server/config/config";
import type { Connector } from "@/server/features/connector";
import type { Context } from "@/server/core/context";

/** What the routes under /console-api are given. Nobody reaches them without a session. */
export interface ConsoleEnv {
  Variables: {
    core: Context;
    connector: Connector;
    config: Config;
    access: AuthContext;
    user: SignedInUser;
  };
}

export function requireRole(role: Role): MiddlewareHandler<ConsoleEnv> {
  return (c, next) => {
    authorise(c.var.user, role);
    return next();
  };
}

/** Puts a successful call into the audit log, with the ids in its path or else its query. */
export function audited(action: string): MiddlewareHandler<ConsoleEnv> {
  return async (c, next) => {
    const subject = subjectOf(c.req.param(), c.req.query());
    await next();
    if (c.res.ok) await recordAudit(c.var.access, c.var.core.actor, action, subject);
  };
}
