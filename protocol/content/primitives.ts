import { z } from "zod";
import type { FieldPath } from "./errors";
import { localized, type Localized } from "./locale";
import { forUsers } from "./tolerant";
import type { ErrorCode } from "@/protocol/error-codes";

export interface Finding {
  problem: Localized;
  path?: FieldPath;
  /** enmeshed's code, where the rule has its own. */
  code?: ErrorCode;
}

/** A zod check whose findings `parse` can word in either language. */
export function rules<T>(inspect: (input: T) => Finding[]): z.core.$ZodCheck<T> {
  return z.superRefine((input: T, context) => {
    if (context.issues.length > 0) return;
    for (const { path = [], ...params } of inspect(input)) {
      context.addIssue({ code: "custom", path: [...path], params });
    }
  });
}

export function rule<T>(holds: (input: T) => boolean, problem: Localized, path?: FieldPath) {
  return rules<T>((input) => (holds(input) ? [] : [{ problem, path }]));
}

/** Refuses an empty text or list with words that say what to do. */
export const filled = (en: string, de: string) =>
  rule<{ length: number }>((input) => input.length > 0, localized(en, de));

const withoutNul = rule<string>(
  (input) => !input.includes("\0"),
  localized("Must not contain U+0000.", "Darf U+0000 nicht enthalten."),
);

const wellFormed = rule<string>(
  (input) => !/\p{Surrogate}/u.test(input),
  localized("Contains half of a character.", "Enthält ein halbes Zeichen."),
);

/** Typed text, normalised to NFC before its length is checked. */
export function text(max: number, min = 0) {
  const normalized = z.string().check(forUsers(z.normalize("NFC")));
  // zod counts code points, but official peers count UTF-16 units.
  const fitsPeers = rule<string>(
    (input) => input.length <= max,
    localized(
      `Must have at most ${max} characters, an emoji counting as two.`,
      `Darf höchstens ${max} Zeichen haben; ein Emoji zählt doppelt.`,
    ),
  );
  return (min > 0 ? normalized.min(min) : normalized)
    .max(max)
    .check(fitsPeers, withoutNul, forUsers(wellFormed));
}

export function matching(pattern: RegExp, problem: Localized) {
  return z
    .string()
    .check(rule((input) => pattern.test(input), problem))
    .meta({ pattern: pattern.source });
}

const ADDRESS = "did:e:[A-Za-z0-9.-]{1,253}:dids:[0-9a-f]{22}";

export const addressSchema = matching(
  new RegExp(`^${ADDRESS}$`),
  localized(
    "Must be an enmeshed address: did:e:<host>:dids:<22 hexadecimal digits>.",
    "Muss eine enmeshed-Adresse sein: did:e:<Host>:dids:<22 Hexadezimalziffern>.",
  ),
);

/** An address, or "" for one that is not known yet, usually the recipient's. */
export const addressOrEmptySchema = matching(
  new RegExp(`^(?:${ADDRESS})?$`),
  localized(
    'Must be "" or an enmeshed address: did:e:<host>:dids:<22 hexadecimal digits>.',
    'Muss "" oder eine enmeshed-Adresse sein: did:e:<Host>:dids:<22 Hexadezimalziffern>.',
  ),
);

/** An id of 20 characters with one of the prefixes, as in `idSchema("REQ")`. */
export function idSchema(...prefixes: [string, ...string[]]) {
  return matching(
    new RegExp(`^(?=[A-Za-z0-9]{20}$)(?:${prefixes.join("|")})`),
    localized(
      `Must be an id of 20 letters and digits that starts with ${prefixes.join(" or ")}.`,
      `Muss eine ID aus 20 Buchstaben und Ziffern sein, die mit ${prefixes.join(" oder ")} beginnt.`,
    ),
  );
}

const ISO_DATE =
  /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?)(Z|[+-]\d\d:?\d\d)?)?)?)?$/;

/** Reads ISO 8601, in UTC unless it names a zone. Unlike `Date`, it refuses 30 February. */
export function readIsoDate(input: string): Date | undefined {
  const [, year, month = "01", day = "01", time = "00:00", zone = "Z"] = ISO_DATE.exec(input) ?? [];
  if (!year || new Date(`${year}-${month}-${day}`).getUTCDate() !== Number(day)) return undefined;
  const date = new Date(`${year}-${month}-${day}T${time}${zone}`);
  return date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999 ? date : undefined;
}

const OTHER_ISO_DATE =
  /^(\d{4})-?(?:(\d\d)-?(\d\d)|(\d{3})|W(\d\d)(?:-?([1-7]))?)(?:[T ](\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)?(?:[Zz]|([+-]\d\d)(?::?(\d\d))?)?)?$/;

/** Also reads the rarer forms: `20300131T12+01`, the week date `2030-W05-4`, the ordinal `2030-031`. */
export function readAnyIsoDate(input: string): Date | undefined {
  const [, year, month, day, ordinal, week, weekday = "1", ...rest] =
    OTHER_ISO_DATE.exec(input) ?? [];
  if (!year) return readIsoDate(input);
  const [hour = "00", minute = "00", second = "00", fraction = "0", hours, minutes = "00"] = rest;

  let date = `${year}-${month}-${day}`;
  if (!month) {
    // Week 1 is the one that holds 4 January.
    const fourth = new Date(`${year}-01-04`);
    const monday = 5 - (fourth.getUTCDay() || 7);
    const nth = week ? monday + (Number(week) - 1) * 7 + Number(weekday) - 1 : Number(ordinal);
    date = new Date(fourth.setUTCDate(nth)).toISOString().slice(0, 10);
    const exists = week ? Number(week) >= 1 && Number(week) <= 53 : date.startsWith(year);
    if (!exists) return undefined;
  }
  const zone = hours ? `${hours}:${minutes}` : "Z";
  return readIsoDate(`${date}T${hour}:${minute}:${second}.${fraction.slice(0, 9)}${zone}`);
}

/** Any ISO 8601 date, given back as `2030-01-31T12:00:00.000Z`. */
export const dateSchema = z
  .string()
  .check(
    rule(
      (input) => readAnyIsoDate(input) !== undefined,
      localized(
        "Must be an ISO 8601 date, such as 2030-01-31T12:00:00Z.",
        "Muss ein Datum nach ISO 8601 sein, etwa 2030-01-31T12:00:00Z.",
      ),
    ),
  )
  .overwrite((input) => readAnyIsoDate(input)?.toISOString() ?? input)
  .meta({ format: "date-time" });

/** Any JSON, passed on as it is. */
export const jsonSchema = z
  .unknown()
  .check(rule((input) => input !== undefined, localized("Is required.", "Wird benötigt.")));

export const metadataSchema = z.record(z.string(), z.unknown());

/** Every `@type` that has a schema. */
export const contentTypeNames = new Set<string>();

/** A content object, named in OpenAPI after its `@type`. */
export function typed<Name extends string, Shape extends z.ZodRawShape>(name: Name, shape: Shape) {
  contentTypeNames.add(name);
  return z.strictObject({ "@type": z.literal(name), ...shape }).meta({ id: name });
}

/** A content object whose `@type` may be left out where no other type can stand. */
export function implicitlyTyped<Name extends string, Shape extends z.ZodRawShape>(
  name: Name,
  shape: Shape,
) {
  contentTypeNames.add(name);
  const type = z.literal(name).default(name as z.core.util.NoUndefined<Name>);
  return z.strictObject({ "@type": type, ...shape }).meta({ id: name });
}

export const MAX_ITEMS = 1000;

export const itemsOf = <Item extends z.ZodType>(item: Item) => z.array(item).min(1).max(MAX_ITEMS);
