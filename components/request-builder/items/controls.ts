import { typeAt, type Draft } from "@/components/content/draft";
import type { controlMessages } from "./control-messages";

export type ControlName = keyof (typeof controlMessages)["en"]["controls"];

export type ChoiceInput =
  | "identityType"
  | "relationshipType"
  | "fieldType"
  | "confidentiality"
  | "owner"
  | "thirdPartyOwner";

/** One setting of an item: where it lies in the JSON, what it is called, and how it is edited. */
export interface Control {
  name: ControlName;
  path: readonly string[];
  input:
    | "text"
    | "longText"
    | "number"
    | "lines"
    | "thirdParties"
    | "deadline"
    | "switch"
    | "value"
    | "ownAttribute"
    | "sharedAttribute"
    | "file"
    | ChoiceInput;
  optional?: boolean;
  /** Folded away under "More settings". */
  rare?: boolean;
}

export function control(name: ControlName, path: string, input: Control["input"]): Control {
  return { name, path: path.split("."), input };
}

export const optional = (base: Control): Control => ({ ...base, optional: true });
export const rare = (base: Control): Control => ({ ...base, rare: true });

export const explanation = optional(control("explanation", "description", "longText"));

export const requestControls = [
  optional(control("heading", "title", "text")),
  optional(control("introduction", "description", "longText")),
  optional(control("deadline", "expiresAt", "deadline")),
];

const setting = (name: ControlName, field: string, input: Control["input"]) =>
  optional(control(name, `settings.${field}`, input));

const numberSettings = [
  setting("min", "min", "number"),
  setting("max", "max", "number"),
  setting("unit", "unit", "text"),
];

const settingsByType: Partial<Record<string, Control[]>> = {
  StringFormFieldSettings: [
    setting("multiline", "allowNewlines", "switch"),
    rare(setting("minLength", "min", "number")),
    rare(setting("maxLength", "max", "number")),
  ],
  IntegerFormFieldSettings: numberSettings,
  DoubleFormFieldSettings: numberSettings,
  RatingFormFieldSettings: [control("stars", "settings.maxRating", "number")],
  SelectionFormFieldSettings: [
    control("options", "settings.options", "lines"),
    setting("multiple", "allowMultipleSelection", "switch"),
  ],
};

export function formFieldControls(item: Draft): Control[] {
  return [
    control("question", "title", "text"),
    control("answerType", "settings.@type", "fieldType"),
    ...(settingsByType[typeAt(item, "settings")] ?? []),
  ];
}

export const identityQueryControls = [
  control("detail", "query.valueType", "identityType"),
  rare(optional(control("tags", "query.tags", "lines"))),
];

export const relationshipQueryControls = [
  control("detailName", "query.attributeCreationHints.title", "text"),
  control("valueType", "query.attributeCreationHints.valueType", "relationshipType"),
  rare(
    optional(control("detailDescription", "query.attributeCreationHints.description", "longText")),
  ),
  rare(
    control("confidentiality", "query.attributeCreationHints.confidentiality", "confidentiality"),
  ),
  rare(control("key", "query.key", "text")),
];

export const iqlControls = [
  control("iql", "query.queryString", "text"),
  optional(control("fallback", "query.attributeCreationHints.valueType", "identityType")),
];

export function relationshipAttributeControls(item: Draft): Control[] {
  // A stored consent is its own text, and has neither a name nor a description.
  const isNamed = typeAt(item, "attribute", "value") !== "Consent";
  const name = control("detailName", "attribute.value.title", "text");
  const description = rare(
    optional(control("detailDescription", "attribute.value.description", "longText")),
  );
  return [
    ...(isNamed ? [name, description] : []),
    control("valueType", "attribute.value.@type", "relationshipType"),
    control("value", "attribute.value", "value"),
    rare(control("owner", "attribute.owner", "owner")),
    rare(control("confidentiality", "attribute.confidentiality", "confidentiality")),
    rare(control("key", "attribute.key", "text")),
    rare(optional(control("technical", "attribute.isTechnical", "switch"))),
  ];
}
