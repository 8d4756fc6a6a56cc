import { endOfDay } from "@/components/content/read-input";
import type { Locale } from "@/protocol/content/locale";
import { tryParse } from "@/protocol/content/parse";
import { addressSchema } from "@/protocol/content/primitives";
import { publishMessages } from "./messages";

export const protections = ["none", "pin", "password"] as const;

/** The publish dialog's fields, as they are typed. */
export interface PublishSettings {
  lastDay: string;
  uses: string;
  protection: (typeof protections)[number];
  password: string;
  /** Undefined if anyone may open the code. */
  recipient?: string;
  autoAccept: boolean;
}

export function settingsProblems(
  { lastDay, uses, protection, password, recipient }: PublishSettings,
  locale: Locale,
) {
  const t = publishMessages[locale];
  const unless = (isFine: boolean, message: string) => (isFine ? undefined : message);
  const passwordProblems = {
    none: undefined,
    pin: unless(/^\d{4,16}$/.test(password), t.pinRule),
    password: unless(password.length > 0 && password.length <= 200, t.passwordRule),
  };
  return {
    lastDay: unless(Date.parse(endOfDay(lastDay) ?? "") > Date.now(), t.futureDate),
    uses: unless(/^([1-9]\d{0,8})?$/.test(uses.trim()), t.wholeNumber),
    password: passwordProblems[protection],
    recipient: tryParse(addressSchema.optional(), recipient, locale).problems[0]?.message,
  };
}

export function templateOptions({
  lastDay,
  uses,
  protection,
  password,
  recipient,
  autoAccept,
}: PublishSettings) {
  return {
    expiresAt: endOfDay(lastDay) ?? lastDay,
    maxNumberOfAllocations: Number(uses) || undefined,
    forIdentity: recipient,
    passwordProtection:
      protection === "none"
        ? undefined
        : { password, passwordIsPin: protection === "pin" || undefined },
    autoAccept,
  };
}
