import { z } from "zod";

export const passwordLength = { min: 8, max: 256 };

/** A password as it is typed to sign in. */
export const passwordSchema = z
  .string()
  .max(passwordLength.max, `A password has at most ${passwordLength.max} characters.`);

export const newPasswordSchema = passwordSchema.min(
  passwordLength.min,
  `A password needs at least ${passwordLength.min} characters.`,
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
      .min(1, "Enter a user name.")
      .max(100, "A user name has at most 100 characters.")
      .regex(/^[\p{L}\p{N}._@+-]*$/u, "A user name holds letters, digits and . _ @ + - only."),
  );
