import { z } from "zod";
import { languageCodes } from "./iso-codes";
import { localized, type Localized } from "./locale";
import { rule, text } from "./primitives";

export const INVALID_TAGS = "error.consumption.attributes.invalidTags";

export const tagsSchema = z
  .array(text(250))
  .max(20)
  .check(
    rule(
      (tags) => new Set(tags).size === tags.length,
      localized("A tag must not be repeated.", "Ein Tag darf nicht doppelt vorkommen."),
    ),
  );

export interface TagNode {
  displayNames: Record<string, string>;
  children?: Record<string, TagNode>;
}

/** The Backbone's tag tree, which defines the `bkb:` tags of each value type. */
export interface TagCollection {
  supportedLanguages: string[];
  tagsForAttributeValueTypes: Record<string, Record<string, TagNode>>;
}

export const isBackboneTag = (tag: string) => tag.startsWith("bkb:");

function isLeaf(
  level: Record<string, TagNode> | undefined,
  [name = "", ...rest]: string[],
): boolean {
  if (!level || !Object.hasOwn(level, name)) return false;
  const children = level[name]?.children;
  return rest.length > 0 ? isLeaf(children, rest) : Object.keys(children ?? {}).length === 0;
}

/** Why enmeshed refuses a tag. Without a `collection`, any `bkb:` tag passes. */
export function tagProblem(
  tag: string,
  valueType: string,
  collection?: TagCollection,
): Localized | undefined {
  const [prefix, ...path] = tag.split(":");
  const rest = path.join(":");
  const quoted = JSON.stringify(tag);
  const unless = (isValid: boolean, en: string, de: string) =>
    isValid ? undefined : localized(`The tag ${quoted} ${en}.`, `Das Tag ${quoted} ${de}.`);

  switch (path.length > 0 ? prefix : undefined) {
    case "x":
    case "X":
    case "urn":
      return undefined;
    case "language":
      return unless(
        languageCodes.includes(rest),
        'needs an ISO 639-1 code, as in "language:de"',
        'braucht einen Code nach ISO 639-1, etwa "language:de"',
      );
    case "mimetype":
      return unless(
        /^[a-z*-]+\/[a-z*-]+$/.test(rest),
        "needs a type/subtype of only small letters, - and *",
        "braucht Typ/Untertyp nur aus Kleinbuchstaben, - und *",
      );
    case "bkb":
      return unless(
        !collection || isLeaf(collection.tagsForAttributeValueTypes[valueType], path),
        `is not a leaf of the Backbone's tags for ${valueType}`,
        `ist keines, das der Backbone für ${valueType} vorsieht`,
      );
    default:
      return unless(
        false,
        "must start with x:, urn:, language:, mimetype: or bkb:",
        "muss mit x:, urn:, language:, mimetype: oder bkb: beginnen",
      );
  }
}
