import { invalidValue, type PairlineError } from "@/protocol/content/errors";
import { localized, type Localized } from "@/protocol/content/locale";
import { base64UrlOf, fromBase64Url, fromUtf8, toBase64, toBase64Url, toUtf8 } from "./encoding";
import { isId } from "./ids";
import { ALGORITHM } from "./keys";
import {
  locationFromNumber,
  locationToNumber,
  PASSWORD_TYPE,
  type PasswordProtection,
  SALT_BYTES,
} from "./password";
import { KEY_BYTES } from "./primitives";

// Format and source: docs/protocol.md#references

/** All that is needed to fetch and decrypt a RelationshipTemplate, a Token or a File. */
export interface Reference {
  id: string;
  key: string;
  /** For information only: an Identity always asks its own Backbone. */
  backboneBaseUrl?: string;
  /** The one Identity that may load the object. A parsed reference has only its last 4 characters. */
  forIdentity?: string;
  passwordProtection?: PasswordProtection;
}

const kinds = { RLT: "RelationshipTemplate", TOK: "Token", FIL: "File" } as const;

export type ReferenceKind = (typeof kinds)[keyof typeof kinds];

const MAX_LENGTH = 2000;
const CUT_OFF = localized(
  "is cut off. Copy all of it, or scan the code again",
  "ist abgeschnitten. Kopieren Sie sie ganz, oder scannen Sie den Code noch einmal",
);
const FOREIGN = localized(
  "does not point to an enmeshed RelationshipTemplate, Token or File",
  "verweist auf keine Vorlage, kein Token und keine Datei von enmeshed",
);
const keySchema = base64UrlOf(KEY_BYTES);

export function formatReference(reference: Reference & { backboneBaseUrl: string }): {
  truncated: string;
  url: string;
} {
  const { id, key, backboneBaseUrl, forIdentity, passwordProtection } = reference;
  const password = passwordProtection ? formatPasswordPart(passwordProtection) : "";
  const tail = [ALGORITHM, key, forIdentity?.slice(-4) ?? "", password].join("|");
  return {
    truncated: encode(`${id}@${backboneBaseUrl}|${tail}`),
    url: `${backboneBaseUrl}/r/${id}#${encode(tail)}`,
  };
}

/** Reads the URL or the truncated form. White space is dropped, also where a mail wrapped a line. */
export function parseReference(input: string): Reference & { kind: ReferenceKind } {
  if (input.length > MAX_LENGTH)
    throw invalid(
      localized(`is longer than ${MAX_LENGTH} characters`, `ist länger als ${MAX_LENGTH} Zeichen`),
    );
  const text = input.replace(/\s/g, "");
  if (text === "") throw invalid(localized("is empty", "ist leer"));

  const { id, backboneBaseUrl, tail } = /^https?:/i.test(text)
    ? splitUrl(text)
    : splitTruncated(text);
  const kind = kindOf(id);
  if (tail === undefined) throw invalid(CUT_OFF);
  return { kind, id, backboneBaseUrl, ...parseTail(tail) };
}

interface Parts {
  id: string;
  backboneBaseUrl?: string;
  tail?: string[];
}

function splitUrl(text: string): Parts {
  const match = /^([^#?]+)\/r\/([^#?/]*)\/?(?:\?[^#]*)?(?:#(.*))?$/.exec(text);
  if (!match) throw invalid(FOREIGN);
  const [, backboneBaseUrl, id = "", fragment] = match;
  return { id, backboneBaseUrl, tail: fragment ? decode(fragment).split("|") : undefined };
}

function splitTruncated(text: string): Parts {
  const [head = "", ...tail] = decode(text).split("|");
  const at = head.indexOf("@");
  if (at >= 0) return { id: head.slice(0, at), backboneBaseUrl: head.slice(at + 1), tail };
  // The oldest form is only the id, the algorithm and the key.
  return { id: head, tail: tail.length === 2 ? [...tail, "", ""] : tail };
}

function kindOf(id: string): ReferenceKind {
  for (const [prefix, kind] of Object.entries(kinds)) {
    if (isId(prefix, id)) return kind;
    if (id.startsWith(prefix) && id.length < 20) throw invalid(CUT_OFF);
  }
  throw invalid(FOREIGN);
}

function parseTail(tail: string[]): Omit<Reference, "id"> {
  if (tail.length < 4) throw invalid(CUT_OFF);
  const [algorithm, key = "", forIdentity, password] = tail;
  if (tail.length > 4)
    throw invalid(
      localized(
        "has more parts than an enmeshed reference",
        "hat mehr Teile als eine Referenz von enmeshed",
      ),
    );
  if (algorithm !== String(ALGORITHM))
    throw invalid(
      localized(
        "names an unknown encryption algorithm",
        "nennt ein unbekanntes Verschlüsselungsverfahren",
      ),
    );
  if (!keySchema.safeParse(key).success)
    throw invalid(localized("holds a damaged key", "enthält einen beschädigten Schlüssel"));
  if (forIdentity && !/^[0-9a-f]{4}$/.test(forIdentity))
    throw invalid(localized("holds a damaged address", "enthält eine beschädigte Adresse"));
  return {
    key,
    forIdentity: forIdentity || undefined,
    passwordProtection: password ? parsePasswordPart(password) : undefined,
  };
}

function formatPasswordPart(protection: PasswordProtection): string {
  const salt = toBase64(fromBase64Url(protection.salt));
  const location = locationToNumber(protection.passwordLocationIndicator);
  return [protection.passwordType, salt, location].filter((part) => part !== undefined).join("&");
}

function parsePasswordPart(part: string): PasswordProtection {
  const [passwordType = "", encodedSalt = "", location, ...rest] = part.split("&");
  const salt = fromBase64Url(encodedSalt);
  if (salt.length < SALT_BYTES) throw invalid(CUT_OFF);
  if (rest.length > 0)
    throw invalid(
      localized(
        "is meant for adding a device to an Identity",
        "dient dazu, einer Identität ein Gerät hinzuzufügen",
      ),
    );
  if (
    !PASSWORD_TYPE.test(passwordType) ||
    salt.length > SALT_BYTES ||
    !/^\d{0,2}$/.test(location ?? "")
  ) {
    throw invalid(
      localized("holds damaged password details", "enthält beschädigte Passwortangaben"),
    );
  }
  return {
    passwordType,
    salt: toBase64Url(salt),
    passwordLocationIndicator: location ? locationFromNumber(Number(location)) : undefined,
  };
}

function encode(text: string): string {
  return toBase64Url(toUtf8(text));
}

function decode(text: string): string {
  const stray = /[^\w=-]/u.exec(text)?.[0];
  if (stray)
    throw invalid(
      localized(
        `holds ${JSON.stringify(stray)}, which no enmeshed reference does`,
        `enthält ${JSON.stringify(stray)}, was in keiner Referenz von enmeshed vorkommt`,
      ),
    );
  return fromUtf8(fromBase64Url(text));
}

function invalid(problem: Localized): PairlineError {
  return invalidValue(
    ["reference"],
    localized(`The reference ${problem.en}.`, `Die Referenz ${problem.de}.`),
  );
}
