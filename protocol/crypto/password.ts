import { primitives } from "#primitives";
import { fromBase64Url, toBase64, toBase64Url, toUtf8 } from "./encoding";
import { randomBytes } from "./primitives";

// Format and source: docs/protocol.md#passwords

export const SALT_BYTES = 16;
export const PASSWORD_TYPE = /^(pw|pin([4-9]|1[0-6]))$/;

const ARGON2_COST = { passes: 3, memoryBytes: 20 * 1024 * 1024 };

/** Where a person finds the password. The position is the number that travels. */
const locations = [
  "RecoveryKit",
  "Self",
  "Letter",
  "RegistrationLetter",
  "Email",
  "SMS",
  "Website",
] as const;

/** One of the names, or 50 to 99 for a meaning that the parties agreed on. */
export type PasswordLocation = (typeof locations)[number] | number;

/** What a reference says about the password. The password itself never travels. */
export interface PasswordProtection {
  /** `pw`, or `pin4` to `pin16`. */
  passwordType: string;
  salt: string;
  passwordLocationIndicator?: PasswordLocation;
}

interface PasswordChoice {
  password: string;
  passwordIsPin?: boolean;
  passwordLocationIndicator?: PasswordLocation;
}

/** Gives what goes into the reference, and the hash with which the Backbone guards the download. */
export async function protectWithPassword(
  choice: PasswordChoice,
): Promise<{ protection: PasswordProtection; hash: string }> {
  const { password, passwordIsPin, passwordLocationIndicator } = choice;
  const salt = toBase64Url(randomBytes(SALT_BYTES));
  const passwordType = passwordIsPin ? `pin${password.length}` : "pw";
  return {
    protection: { passwordType, salt, passwordLocationIndicator },
    hash: await hashPassword(password, salt),
  };
}

/** The result is padded standard base64, as the Backbone takes it. */
export async function hashPassword(password: string, salt: string): Promise<string> {
  return toBase64(await primitives.argon2id(toUtf8(password), fromBase64Url(salt), ARGON2_COST));
}

export function locationToNumber(location: PasswordLocation | undefined): number | undefined {
  return typeof location === "string" ? locations.indexOf(location) : location;
}

export function locationFromNumber(number: number | undefined): PasswordLocation | undefined {
  return number === undefined ? undefined : (locations[number] ?? number);
}
