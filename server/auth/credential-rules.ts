import { z } from "zod";
import { localized } from "@/protocol/content/locale";
import { filled, rule } from "@/protocol/content/primitives";

export const passwordLength = { min: 8, max: 256 };

/** A password as it is typed to sign in. */
export const passwordSchema = z
  .string()
  .check(
    rule(
      (password) => password.length <= passwordLength.max,
      localized(
        `A password may have at most ${passwordLength.max} characters.`,
        `Ein Passwort darf höchstens ${passwordLength.max} Zeichen haben.`,
      ),
    ),
  );

export const newPasswordSchema = passwordSchema.check(
  rule(
    (password) => [...password].length >= passwordLength.min,
    localized(
      `A password needs at least ${passwordLength.min} characters.`,
      `Ein Passwort braucht mindestens ${passwordLength.min} Zeichen.`,
    ),
  ),
);

/** Names differ by more than their case, or by how a keyboard composes an accent. */
export function normaliseUserName(name: string): string {
  return name.trim().normalize("NFKC").toLowerCase();
}

export const userNameSchema = z
  .string()
  .transform(normaliseUserName)
  .pipe(
    z
      .string()
      .check(filled("Enter a user name.", "Geben Sie einen Benutzernamen ein."))
      .max(100)
      .check(
        rule(
          (name) => /^[\p{L}\p{N}._@+-]*$/u.test(name),
          localized(
            "A user name holds letters, digits and . _ @ + - only.",
            "Ein Benutzername enthält nur Buchstaben, Ziffern und . _ @ + -.",
          ),
        ),
      ),
  );
