import type { Writer } from "@/server/db/client";
import { type AuthContext, minutesFromNow } from "./context";
import { auditRow } from "./audit";
import { type SignedInUser, toRole } from "./roles";
import { generateToken, hashToken } from "./tokens";

export const SESSION_MINUTES = 12 * 60;

/** Signs a user in, and returns the token for the cookie. Only its hash is stored. */
export async function startSession(
  access: AuthContext,
  tx: Writer,
  userId: string,
): Promise<string> {
  const token = generateToken();
  const expiresAt = minutesFromNow(access, SESSION_MINUTES);
  await tx.session.create({ data: { tokenHash: hashToken(token), userId, expiresAt } });
  const { name } = await tx.user.update({
    where: { id: userId },
    data: { lastSignInAt: access.now() },
  });
  await tx.auditEntry.create({ data: auditRow(access, { kind: "user", name }, "session.signIn") });
  return token;
}

/** Read on every call, so that a changed role or a removed user takes effect at once. */
export async function userOfSession(
  access: AuthContext,
  token: string | undefined,
): Promise<SignedInUser | null> {
  if (!token) return null;
  const session = await access.database.read.session.findUnique({
    where: { tokenHash: hashToken(token) },
    select: { expiresAt: true, user: { select: { id: true, name: true, role: true } } },
  });
  if (!session || session.expiresAt <= access.now()) return null;
  return { ...session.user, role: toRole(session.user.role) };
}

export async function endSession(access: AuthContext, token: string): Promise<void> {
  await access.database.transaction((tx) =>
    tx.session.deleteMany({ where: { tokenHash: hashToken(token) } }),
  );
}
