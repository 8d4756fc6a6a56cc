import { recurring, type Worker } from "@/server/db/worker";
import { type AuthContext, minutesFromNow } from "./context";

/** Removes what has expired, and audit entries that are older than their retention time. */
export function tidyUp(access: AuthContext): Promise<void> {
  const expired = { where: { expiresAt: { lte: access.now() } } };
  const oldest = minutesFromNow(access, -access.config.retention.auditDays * 24 * 60);
  return access.database.transaction(async (tx) => {
    await tx.session.deleteMany(expired);
    await tx.passwordLink.deleteMany(expired);
    await tx.signInThrottle.deleteMany(expired);
    await tx.auditEntry.deleteMany({ where: { at: { lt: oldest } } });
  });
}

export function tidyUpWorker(access: AuthContext): Worker {
  return recurring(access, { name: "access", every: 3_600_000, round: () => tidyUp(access) });
}
