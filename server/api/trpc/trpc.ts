import { initTRPC } from "@trpc/server";
import { z } from "zod";
import { recordAudit, subjectOf } from "@/server/auth/audit";
import { authorise, type Role } from "@/server/auth/roles";
import { visibleTo } from "@/server/auth/visible";
import { wordIssue } from "@/protocol/content/issue-messages";
import { parse } from "@/protocol/content/parse";
import type { TrpcContext } from "./context";
import { formatError } from "./format-error";

export interface Meta {
  /** The lowest role that may call the procedure. */
  role?: Role;
  /**
   * Whether a successful call goes into the audit log: by default, mutations do and queries do not.
   * The entry holds the call's ids, or else the fields of the input that are listed here.
   */
  audit?: boolean | string[];
}

// tRPC runs the input schemas itself, so our wording has to be zod's default.
z.config({ customError: (issue) => wordIssue(issue) });

const t = initTRPC
  .context<TrpcContext>()
  .meta<Meta>()
  .create({
    isDev: false,
    errorFormatter: formatError,
    // The pings keep proxies from closing a quiet stream, and let the browser notice a dead one.
    sse: {
      ping: { enabled: true, intervalMs: 15_000 },
      client: { reconnectAfterInactivityMs: 40_000 },
    },
  });

function procedureFor(role: Role) {
  return t.procedure.meta({ role }).use(async ({ ctx, meta, path, type, getRawInput, next }) => {
    const user = authorise(ctx.user, role);
    const actor = { kind: "user", name: user.name } as const;
    const core = ctx.connector.operator(actor, ctx.correlationId);
    const input = parse(z.unknown(), await getRawInput()); // refuses what is nested too deeply
    const result = await next({ ctx: { user, core } });

    const audit = meta?.audit ?? type === "mutation";
    if (result.ok && audit) {
      const subject = audit === true ? subjectOf(input, result.data) : fieldsOf(input, audit);
      await recordAudit(ctx.access, actor, path, subject);
    }
    return result.ok ? { ...result, data: visibleTo(user.role, result.data) } : result;
  });
}

function fieldsOf(input: unknown, fields: string[]): string {
  return fields
    .flatMap((field) => {
      const value = (
        input as Record<string, string | string[] | boolean | number | null | undefined>
      )[field];
      const needsName = typeof value === "boolean" || typeof value === "number" || value === null;
      return needsName ? `${field}=${value}` : (value ?? []);
    })
    .join(" ");
}

export const router = t.router;
export const publicProcedure = t.procedure;
export const viewerProcedure = procedureFor("viewer");
export const operatorProcedure = procedureFor("operator");
export const adminProcedure = procedureFor("admin");
