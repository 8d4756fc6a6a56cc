import { recurring, type Worker } from "@/server/db/worker";
import type { AuthContext } from "./context";

/** Removes the sessions, links and throttles that have expired. */
export function tidyUp(access: AuthContext): Promise<void> {
  const expired = { where: { expiresAt: { lte: access.now() } } };
  return access.database.transaction(async (tx) => {
    await tx.session.deleteMany(expired);
    await tx.passwordLink.deleteMany(expired);
    await tx.signInThrottle.deleteMany(expired);
  });
}

export function tidyUpWorker(access: AuthContext): Worker {
  return recurring(access, { name: "access", every: 3_600_000, round: () => tidyUp(access) });
}
