import { Secret, TOTP } from "otpauth";
import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import type { Row, Writer } from "@/server/db/client";
import type { AuthContext } from "./context";
import { issueRecoveryCodes } from "./recovery-codes";

/** Authenticator apps show a space in the middle of a code. */
export const codeSchema = z
  .string()
  .max(40)
  .transform((code) => code.replace(/\s/g, ""));

export function usesTotp(user: Pick<Row<"User">, "totpStep">): boolean {
  return user.totpStep !== null;
}

/** Generates a secret. It protects nothing until `confirmTotp` has shown that the app has it too. */
export async function beginTotp(
  access: AuthContext,
  userId: string,
): Promise<{ secret: string; uri: string }> {
  const secret = new Secret({ size: 20 });
  const { name } = await access.database.transaction(async (tx) => {
    if (usesTotp(await tx.user.findUniqueOrThrow({ where: { id: userId } }))) {
      throw new PairlineError(
        "error.pairline.totpAlreadyOn",
        localized(
          "Two-step sign-in is on already. Switch it off first.",
          "Die Anmeldung in zwei Schritten ist schon eingeschaltet. Schalten Sie sie zuerst aus.",
        ),
      );
    }
    return tx.user.update({
      where: { id: userId },
      data: { sealedTotpSecret: access.vault.seal(secret.base32) },
    });
  });
  return {
    secret: secret.base32,
    uri: new TOTP({ issuer: "Pairline", label: name, secret }).toString(),
  };
}

/** Switches the second step on, and gives the recovery codes. */
export function confirmTotp(access: AuthContext, userId: string, code: string) {
  return access.database.transaction(async (tx) => {
    await spendCode(access, tx, await tx.user.findUniqueOrThrow({ where: { id: userId } }), code);
    return issueRecoveryCodes(tx, userId);
  });
}

export function renewRecoveryCodes(access: AuthContext, userId: string) {
  return access.database.transaction(async (tx) => {
    if (usesTotp(await tx.user.findUniqueOrThrow({ where: { id: userId } })))
      return issueRecoveryCodes(tx, userId);
    const message = localized(
      "Recovery codes belong to two-step sign-in, which is off.",
      "Notfallcodes gehören zur Anmeldung in zwei Schritten, und die ist ausgeschaltet.",
    );
    throw new PairlineError("error.pairline.totpOff", message);
  });
}

export async function disableTotp(access: AuthContext, userId: string): Promise<void> {
  await access.database.transaction((tx) =>
    tx.user.update({
      where: { id: userId },
      data: { sealedTotpSecret: null, totpStep: null, recoveryCodes: null },
    }),
  );
}

/** Accepts the code of this half minute or of one beside it, and each code only once. */
export async function spendCode(
  access: AuthContext,
  tx: Writer,
  user: Row<"User">,
  code: string,
): Promise<void> {
  const step = user.sealedTotpSecret ? stepOfCode(access, user.sealedTotpSecret, code) : null;
  if (step === null || step <= (user.totpStep ?? 0)) {
    const message = localized(
      "This code is wrong or was used already. Enter the next one that your app shows.",
      "Dieser Code ist falsch oder schon benutzt. Geben Sie den nächsten ein, den Ihre App zeigt.",
    );
    throw new PairlineError("error.pairline.wrongCode", message, { path: ["code"] });
  }
  await tx.user.update({ where: { id: user.id }, data: { totpStep: step } });
}

function stepOfCode(
  { vault, now }: AuthContext,
  sealedSecret: string,
  code: string,
): number | null {
  if (!/^\d{6}$/.test(code)) return null;
  const totp = new TOTP({ secret: vault.open<string>(sealedSecret) });
  const timestamp = now().getTime();
  const drift = totp.validate({ token: code, timestamp, window: 1 });
  return drift === null ? null : totp.counter({ timestamp }) + drift;
}
