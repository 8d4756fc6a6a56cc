import type { z } from "zod";
import { localized, type Locale, type Localized, type Wording } from "./locale";
import { quote, suggestion } from "./nearest";
import type { Finding } from "./primitives";

type Issue = z.core.$ZodRawIssue;

const required = localized("Is required.", "Wird benötigt.");

const nouns: Partial<Record<string, Localized>> = {
  string: localized("text", "Text"),
  number: localized("a number", "eine Zahl"),
  int: localized("a whole number", "eine ganze Zahl"),
  boolean: localized("true or false", "true oder false"),
  array: localized("a list", "eine Liste"),
  object: localized("an object", "ein Objekt"),
  record: localized("an object", "ein Objekt"),
};

const validity = localized(
  "was removed in enmeshed 7. Succeed or delete an Attribute when it no longer holds.",
  "ist mit enmeshed 7 entfallen. Ändern oder löschen Sie ein Attribut, wenn es nicht mehr gilt.",
);

/** Names that are no misspellings, and deserve a better answer than the nearest valid one. */
const unsupported = new Map([
  ["validFrom", validity],
  ["validTo", validity],
]);

function unknownName(kind: Localized, name: string, valid: readonly unknown[]): Localized {
  const quoted = quote(name);
  const reason = unsupported.get(name);
  if (reason) return localized(`${quoted} ${reason.en}`, `${quoted} ${reason.de}`);
  const help = suggestion(
    name,
    valid.filter((option) => typeof option === "string"),
  );
  return localized(`${kind.en} ${quoted}. ${help.en}`, `${kind.de} ${quoted}. ${help.de}`);
}

function notAmong(kind: Localized, input: unknown, valid: readonly unknown[]): Localized {
  if (input === undefined) return required;
  if (typeof input === "string" && valid.some((option) => typeof option === "string")) {
    return unknownName(kind, input, valid);
  }
  const options = valid.filter((option) => option !== undefined).map((o) => JSON.stringify(o));
  return localized(`Must be ${options.join(" or ")}.`, `Muss ${options.join(" oder ")} sein.`);
}

function wrongType(expected: string, input: unknown): Localized {
  if (input === undefined) return required;
  const { en, de } = nouns[expected] ?? localized(expected, expected);
  return input === null
    ? localized(`Must be ${en}, not null.`, `Muss ${de} sein, nicht null.`)
    : localized(`Must be ${en}.`, `Muss ${de} sein.`);
}

function outOfBounds(issue: Extract<Issue, { code: "too_big" | "too_small" }>): Localized {
  const isUpper = issue.code === "too_big";
  const bound = String(isUpper ? issue.maximum : issue.minimum);
  const isSized = issue.origin === "string" || issue.origin === "array";
  if (isSized && !isUpper && bound === "1") {
    return localized("Must not be empty.", "Darf nicht leer sein.");
  }
  const [inclusive, exclusive] = isUpper
    ? [localized("at most", "Darf höchstens"), localized("less than", "Muss kleiner als")]
    : [localized("at least", "Muss mindestens"), localized("more than", "Muss größer als")];
  const { en, de } = issue.inclusive === false ? exclusive : inclusive;
  if (!isSized) return localized(`Must be ${en} ${bound}.`, `${de} ${bound} sein.`);
  const unit =
    issue.origin === "string"
      ? localized("characters", "Zeichen")
      : localized("entries", "Einträge");
  return localized(`Must have ${en} ${bound} ${unit.en}.`, `${de} ${bound} ${unit.de} haben.`);
}

/** An error map for zod. It also leaves the words in every language on the issue, for `wordingOf`. */
export function wordIssue(issue: Issue, locale: Locale = "en"): string | undefined {
  const wording = describeIssue(issue);
  Object.assign(issue, { wording });
  return wording?.[locale];
}

export function wordingOf(issue: z.core.$ZodIssue & { wording?: Localized }): Wording {
  return issue.wording ?? issue.message;
}

/** A zod issue in plain words; `undefined` leaves it to zod. */
function describeIssue(issue: Issue): Localized | undefined {
  switch (issue.code) {
    case "custom":
      return (issue.params as Partial<Finding> | undefined)?.problem;
    case "invalid_type":
      return wrongType(issue.expected, issue.input);
    case "too_big":
    case "too_small":
      return outOfBounds(issue);
    case "invalid_value":
      return notAmong(localized("Unknown value", "Unbekannter Wert"), issue.input, issue.values);
    case "unrecognized_keys": {
      const { shape } = (issue.inst as z.core.$ZodObject)._zod.def;
      const kind = localized("Unknown field", "Unbekanntes Feld");
      return unknownName(kind, issue.keys[0] ?? "", Object.keys(shape));
    }
    case "invalid_union": {
      if (!issue.discriminator) {
        return issue.input === undefined
          ? required
          : localized("Is not of a kind that fits here.", "Hat keine Form, die hier passt.");
      }
      const valid = (issue.inst as z.core.$ZodType)._zod.propValues?.[issue.discriminator] ?? [];
      const given = (issue.input as Record<string, unknown>)[issue.discriminator];
      return notAmong(localized("Unknown type", "Unbekannter Typ"), given, [...valid]);
    }
    default:
      return undefined;
  }
}
