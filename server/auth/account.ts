import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import type { AuthContext } from "./context";
import { newPasswordSchema } from "./credential-rules";
import { hashPassword, verifyPassword } from "./passwords";
import type { SignedInUser } from "./roles";
import { hashToken } from "./tokens";
import { throttled } from "./throttle";

/** Asks for the password again, so that an unattended browser is not enough to take over an account. */
export function confirmPassword(
  access: AuthContext,
  user: SignedInUser,
  password: string,
  address: string,
): Promise<void> {
  return throttled(access, { name: user.name, address }, async () => {
    const stored = await access.database.read.user.findUnique({ where: { id: user.id } });
    if (await verifyPassword(stored?.passwordHash, password)) return;
    throw new PairlineError(
      "error.pairline.wrongPassword",
      localized("This is not your current password.", "Das ist nicht Ihr aktuelles Passwort."),
      {
        path: ["password"],
      },
    );
  });
}

export const changePasswordSchema = z.object({ newPassword: newPasswordSchema });

/** Signs the user out everywhere but in the session that asks. */
export async function changePassword(
  access: AuthContext,
  userId: string,
  newPassword: string,
  session = "",
): Promise<void> {
  const passwordHash = await hashPassword(newPassword);
  await access.database.transaction(async (tx) => {
    await tx.user.update({ where: { id: userId }, data: { passwordHash } });
    await tx.session.deleteMany({ where: { userId, tokenHash: { not: hashToken(session) } } });
  });
}
