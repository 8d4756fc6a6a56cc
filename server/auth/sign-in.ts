import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { text } from "@/protocol/content/primitives";
import type { AuthContext } from "./context";
import { recordAudit } from "./audit";
import { normaliseUserName, passwordSchema } from "./credential-rules";
import { verifyPassword } from "./passwords";
import { isRecoveryCode, spendRecoveryCode } from "./recovery-codes";
import { startSession } from "./sessions";
import { throttled } from "./throttle";
import { codeSchema, usesTotp, spendCode } from "./totp";

export const signInSchema = z.object({
  name: text(200).transform(normaliseUserName),
  password: passwordSchema,
  code: codeSchema.optional(),
});

/** Returns a session's token, or null if the password is right and a code is needed as well. */
export function signIn(
  access: AuthContext,
  { name, password, code }: z.output<typeof signInSchema>,
  address: string,
): Promise<string | null> {
  const { database } = access;

  return throttled(access, { name, address }, async () => {
    const user = await database.read.user.findUnique({ where: { name } });
    try {
      const matches = await verifyPassword(user?.passwordHash, password);
      if (!user || !matches) throw wrongCredentials();
      if (usesTotp(user) && code === undefined) return null;

      return await database.transaction(async (tx) => {
        // The password may have been changed or reset while it was being checked.
        const current = await tx.user.findFirst({
          where: { id: user.id, passwordHash: user.passwordHash },
        });
        if (!current) throw wrongCredentials();
        const spend = isRecoveryCode(code ?? "") ? spendRecoveryCode : spendCode;
        if (usesTotp(current)) await spend(access, tx, current, code ?? "");
        return startSession(access, tx, user.id);
      });
    } catch (error) {
      // A name that nobody has is left out: it may be a password in the wrong field.
      await recordAudit(access, { kind: "user", name: user?.name ?? "?" }, "session.signInFailed");
      throw error;
    }
  });
}

function wrongCredentials(): PairlineError {
  const message = localized(
    "The user name or the password is wrong.",
    "Benutzername oder Passwort ist falsch.",
  );
  return new PairlineError("error.pairline.wrongCredentials", message, { path: ["password"] });
}
