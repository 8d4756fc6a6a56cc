import type { Config } from "@/server/config/config";
import type { Context } from "@/server/core/context";
import { findWarnings, warningMessages, type Warning } from "./warnings";

const EVERY_MS = 15_000;
/** The core logs these where it notices them. */
const LOGGED_ELSEWHERE: Warning["kind"][] = ["push", "quota"];

/**
 * Logs each warning when it begins and when it ends, until the returned function is called. It runs on
 * every replica, as one whose database is silent does not lead.
 */
export function watchHealth(ctx: Context, config: Config): () => Promise<void> {
  let known: Warning[] = [];

  async function look() {
    const found = await findWarnings(ctx, config);
    const warnings = found.filter(({ kind }) => !LOGGED_ELSEWHERE.includes(kind));
    const has = (list: Warning[], { kind }: Warning) => list.some((other) => other.kind === kind);
    for (const warning of warnings.filter((each) => !has(known, each)))
      ctx.log.warn(warning, warningMessages[warning.kind]);
    // Without the database, it cannot be known whether the others have ended.
    const ended = has(found, { kind: "database" })
      ? []
      : known.filter((each) => !has(warnings, each));
    for (const { kind } of ended) ctx.log.info({ kind }, "A health warning has ended");
    known = [...warnings, ...known.filter((each) => !has(warnings, each) && !has(ended, each))];
  }

  let looking = look();
  const timer = setInterval(() => void (looking = look()), EVERY_MS).unref();
  return () => {
    clearInterval(timer);
    return looking;
  };
}
