import { z } from "zod";
import { invalidValue, PairlineError } from "@/protocol/content/errors";
import { localized, type Wording } from "@/protocol/content/locale";
import { addressSchema, rule } from "@/protocol/content/primitives";
import { isBackboneError } from "@/protocol/backbone-client/errors";
import {
  hashPassword,
  protectWithPassword,
  type PasswordProtection,
} from "@/protocol/crypto/password";
import { formatReference, type Reference, type ReferenceKind } from "@/protocol/crypto/reference";
import type { ReadContext } from "./context";

// Who may load a template, a Token or a File: whoever has its reference, and perhaps a password.

const passwordSchema = z.string().min(1).max(200);

export const passwordProtectionSchema = z
  .strictObject({
    password: passwordSchema,
    passwordIsPin: z.boolean().optional(),
    passwordLocationIndicator: z
      .union([
        z.enum(["Self", "Letter", "RegistrationLetter", "Email", "SMS", "Website"]),
        z.int().min(50).max(99),
      ])
      .optional(),
  })
  .check(
    rule(
      ({ password, passwordIsPin }) => !passwordIsPin || /^\d{4,16}$/.test(password),
      localized("A PIN has 4 to 16 digits.", "Eine PIN hat 4 bis 16 Ziffern."),
      ["password"],
    ),
  );

export const restrictionFields = {
  forIdentity: addressSchema.optional(),
  passwordProtection: passwordProtectionSchema.optional(),
};

export const loadSchema = z.strictObject({
  reference: z.string().describe("The truncated or the URL form."),
  password: passwordSchema.optional(),
});

export type PasswordChoice = z.output<typeof passwordProtectionSchema>;
export type LoadInput = z.output<typeof loadSchema>;

/** What is stored sealed about any object that has a reference. */
export interface ReferenceParts {
  key: string;
  password?: string;
  protection?: PasswordProtection;
}

/** Gives what we keep of a chosen password, and the hash that the Backbone gets. */
export async function choosePassword(choice: PasswordChoice | undefined) {
  if (!choice) return { kept: {}, hash: undefined };
  const { protection, hash } = await protectWithPassword(choice);
  return { kept: { password: choice.password, protection }, hash };
}

export function passwordColumns({ vault }: ReadContext, { password, protection }: ReferenceParts) {
  return {
    passwordDigest: password === undefined ? null : vault.digest(password),
    passwordIsPin: isPin(protection) || null,
    passwordLocationIndicator: protection?.passwordLocationIndicator?.toString() ?? null,
  };
}

export function toReference(
  row: { id: string; forIdentity?: string | null },
  access: ReferenceParts,
): Reference {
  const forIdentity = row.forIdentity ?? undefined;
  return { id: row.id, key: access.key, forIdentity, passwordProtection: access.protection };
}

export function presentReference(
  { identity }: ReadContext,
  row: { id: string; forIdentity?: string | null },
  access: ReferenceParts,
) {
  const { password, protection } = access;
  const location =
    protection?.passwordLocationIndicator as PasswordChoice["passwordLocationIndicator"];
  return {
    forIdentity: row.forIdentity ?? undefined,
    passwordProtection:
      password === undefined
        ? undefined
        : {
            password,
            passwordIsPin: isPin(protection) || undefined,
            passwordLocationIndicator: location,
          },
    reference: formatReference({
      ...toReference(row, access),
      backboneBaseUrl: identity.backboneUrl,
    }),
  };
}

/** Checks what a reference demands, downloads its object, and says why if the Backbone has none. */
export async function download<T>(
  { identity }: ReadContext,
  reference: Reference & { kind: ReferenceKind },
  password: string | undefined,
  get: (id: string, passwordHash?: string) => Promise<T>,
): Promise<{ object: T; access: ReferenceParts }> {
  const { id, key, kind, forIdentity, passwordProtection: protection } = reference;
  if (forIdentity && !identity.address.endsWith(forIdentity)) {
    throw new PairlineError(
      "error.transport.general.notIntendedForYou",
      localized(
        `This ${kind} was made for another Identity.`,
        "Dieser Code wurde für eine andere Identität erstellt.",
      ),
      { path: ["reference"] },
    );
  }
  if (protection && password === undefined) {
    throw new PairlineError(
      "error.transport.noPasswordProvided",
      localized(
        `This ${kind} needs its ${isPin(protection) ? "PIN" : "password"}.`,
        `Dieser Code braucht ${isPin(protection) ? "seine PIN" : "sein Passwort"}.`,
      ),
      { path: ["password"] },
    );
  }

  const hash = protection && password && (await hashPassword(password, protection.salt));
  try {
    return {
      object: await get(id, hash),
      access: protection ? { key, password, protection } : { key },
    };
  } catch (cause) {
    if (!isBackboneError(cause, "recordNotFound")) throw cause;
    const [field, message] = whyMissing(reference, identity.backboneUrl);
    throw new PairlineError(cause.code, message, { path: [field], cause });
  }
}

/** The Backbone answers 404 alike for a wrong password, an expired object and a deleted one. */
function whyMissing(
  { kind, backboneBaseUrl, passwordProtection }: Reference & { kind: ReferenceKind },
  ownBackbone: string,
): [field: string, message: Wording] {
  const named = backboneBaseUrl?.replace(/\/+$/, "") ?? ownBackbone;
  const foreign = localized(
    `was made on another Backbone (${named}). Ours is ${ownBackbone}, and Backbones do not federate.`,
    `stammt von einem anderen Backbone (${named}). Unseres ist ${ownBackbone}, und Backbones sind nicht verbunden.`,
  );
  if (URL.parse(named)?.hostname !== new URL(ownBackbone).hostname) {
    return ["reference", localized(`This ${kind} ${foreign.en}`, `Dieser Code ${foreign.de}`)];
  }

  // Under another port of the same host, it may be the same Backbone or not.
  const orForeign =
    named === ownBackbone
      ? localized("", "")
      : localized(` Or it ${foreign.en}`, ` Oder er ${foreign.de}`);
  const gone = localized(
    `${kind} has expired or was deleted.${orForeign.en}`,
    `Code ist abgelaufen oder wurde gelöscht.${orForeign.de}`,
  );
  if (!passwordProtection) return ["reference", localized(`This ${gone.en}`, `Dieser ${gone.de}`)];
  const secret = isPin(passwordProtection)
    ? localized("PIN", "Die PIN")
    : localized("password", "Das Passwort");
  return [
    "password",
    localized(
      `The ${secret.en} is wrong. If you are sure of it, the ${gone.en}`,
      `${secret.de} ist falsch, oder der ${gone.de}`,
    ),
  ];
}

export function wrongKindOfReference(
  actual: ReferenceKind,
  expected: ReferenceKind,
): PairlineError {
  return new PairlineError(
    "error.runtime.validation.invalidPropertyValue",
    localized(
      `The reference points to a ${actual}, not to a ${expected}.`,
      `Die Referenz verweist auf ${actual} statt auf ${expected}.`,
    ),
    { path: ["reference"] },
  );
}

export function assertInFuture({ now }: ReadContext, expiresAt: string): void {
  if (new Date(expiresAt) <= now())
    throw invalidValue(
      ["expiresAt"],
      localized("Must be in the future.", "Muss in der Zukunft liegen."),
    );
}

function isPin(protection: PasswordProtection | undefined): boolean {
  return protection?.passwordType.startsWith("pin") ?? false;
}
