import { confidentialityLabels } from "@/protocol/content/labels";
import { localized, type Localized } from "@/protocol/content/locale";
import { identityValueTypes, valueTypes } from "@/protocol/content/value-types";

export type Value = string | boolean;

export interface ConditionField {
  label: Localized;
  /** Without options, the value is typed in. */
  options?: [Value, Localized][];
  /** Whether it takes one value and no alternatives. */
  single?: boolean;
}

export const ITEM_KIND = "content.item.@type";
export const ASKED_TYPE = "content.item.query.valueType";

const labelsOf = (types: Record<string, { label: Localized }>) =>
  Object.entries(types).map(([type, { label }]): [Value, Localized] => [type, label]);

function oneOf(label: Localized, ...options: [Value, string, string][]): ConditionField {
  return {
    label,
    single: true,
    options: options.map(([value, en, de]) => [value, localized(en, de)]),
  };
}

/** The fields of a `requestConfig` that the editor offers, in plain words. */
export const conditionFields = new Map<string, ConditionField>([
  ["peer", { label: localized("Sender", "Absender") }],
  ["content.title", { label: localized("Title", "Titel") }],
  ["content.description", { label: localized("Description", "Beschreibung") }],
  [
    "source.type",
    oneOf(
      localized("Arrives by", "Kommt per"),
      ["Message", "Message", "Nachricht"],
      ["RelationshipTemplate", "QR code", "QR-Code"],
    ),
  ],
  [
    "relationshipAlreadyExists",
    oneOf(
      localized("Sender is known", "Absender ist bekannt"),
      [true, "Yes", "Ja"],
      [false, "No", "Nein"],
    ),
  ],
  [
    ITEM_KIND,
    oneOf(
      localized("Kind of item", "Art des Eintrags"),
      ["ReadAttributeRequestItem", "Asks us for a detail", "Erfragt eine Angabe von uns"],
      ["ShareAttributeRequestItem", "Shares a detail with us", "Teilt eine Angabe mit uns"],
      ["CreateAttributeRequestItem", "Issues a detail to us", "Stellt uns eine Angabe aus"],
      [
        "DeleteAttributeRequestItem",
        "Asks us to delete a detail",
        "Bittet um Löschung einer Angabe",
      ],
      ["TransferFileOwnershipRequestItem", "Hands over a file", "Übergibt eine Datei"],
      ["ProposeAttributeRequestItem", "Proposes a detail", "Schlägt eine Angabe vor"],
      ["FormFieldRequestItem", "Is a form field", "Ist ein Formularfeld"],
      ["FreeTextRequestItem", "Asks for free text", "Erfragt einen Freitext"],
    ),
  ],
  [
    "content.item.mustBeAccepted",
    oneOf(
      localized("Item is required", "Eintrag ist Pflicht"),
      [true, "Yes", "Ja"],
      [false, "No", "Nein"],
    ),
  ],
  [
    ASKED_TYPE,
    {
      label: localized("Detail asked for", "Erfragte Angabe"),
      options: labelsOf(identityValueTypes),
    },
  ],
  [
    "content.item.attribute.value.@type",
    { label: localized("Detail given", "Mitgeteilte Angabe"), options: labelsOf(valueTypes) },
  ],
  [
    "content.item.attribute.@type",
    oneOf(
      localized("Detail belongs to", "Angabe gehört zu"),
      ["IdentityAttribute", "A person or organisation", "Einer Person oder Organisation"],
      ["RelationshipAttribute", "A relationship", "Einer Beziehung"],
    ),
  ],
  ["content.item.attribute.key", { label: localized("Key of the detail", "Schlüssel der Angabe") }],
  [
    "content.item.attribute.confidentiality",
    {
      label: localized("Confidentiality", "Vertraulichkeit"),
      options: Object.entries(confidentialityLabels),
    },
  ],
  ["content.item.attribute.tags", { label: localized("Tag of the detail", "Tag der Angabe") }],
]);

export const isAboutItem = (field: string) => field.startsWith("content.item.");
