import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import type { Reader, Writer } from "@/server/db/client";
import { type AuthContext, minutesFromNow } from "./context";
import { auditRow } from "./audit";
import { newPasswordSchema } from "./credential-rules";
import { hashPassword } from "./passwords";
import { startSession } from "./sessions";
import { generateToken, hashToken } from "./tokens";

const LINK_MINUTES = 3 * 24 * 60;

export interface PasswordLink {
  /** The token is the fragment, which browsers send neither to servers nor to other sites. */
  path: string;
  expiresAt: string;
}

export async function issueLink(
  access: AuthContext,
  tx: Writer,
  userId: string,
  page: "/setup" | "/join",
): Promise<PasswordLink> {
  const token = generateToken();
  const expiresAt = minutesFromNow(access, LINK_MINUTES);
  await tx.passwordLink.create({ data: { tokenHash: hashToken(token), userId, expiresAt } });
  return { path: `${page}#${token}`, expiresAt: expiresAt.toISOString() };
}

export const linkSchema = z.object({ token: z.string().trim().max(100) });
export const redeemLinkSchema = linkSchema.extend({ password: newPasswordSchema });

export async function userOfLink(
  access: AuthContext,
  token: string,
  db: Reader = access.database.read,
): Promise<{ id: string; name: string }> {
  const link = await db.passwordLink.findFirst({
    where: { tokenHash: hashToken(token), expiresAt: { gt: access.now() } },
    select: { user: { select: { id: true, name: true } } },
  });
  if (link) return link.user;
  const message = localized(
    "This link is incomplete, has expired or was used already. Ask for a new one.",
    "Dieser Link ist unvollständig, abgelaufen oder schon benutzt. Bitten Sie um einen neuen.",
  );
  throw new PairlineError("error.pairline.invalidLink", message);
}

/** Sets the password and returns a session's token. All of the user's links are spent by it. */
export async function redeemLink(
  access: AuthContext,
  { token, password }: z.output<typeof redeemLinkSchema>,
): Promise<string> {
  await userOfLink(access, token); // A stranger must not get the slow hash computed.
  const passwordHash = await hashPassword(password);

  return access.database.transaction(async (tx) => {
    const { id, name } = await userOfLink(access, token, tx);
    await tx.passwordLink.deleteMany({ where: { userId: id } });
    await tx.user.update({ where: { id }, data: { passwordHash } });
    await tx.auditEntry.create({
      data: auditRow(access, { kind: "user", name }, "session.redeemLink"),
    });
    return startSession(access, tx, id);
  });
}
