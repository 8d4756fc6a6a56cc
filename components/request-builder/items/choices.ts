import { formFieldLabels } from "@/protocol/content/labels";
import type { Locale } from "@/protocol/content/locale";
import {
  identityValueTypeNames,
  relationshipValueTypeNames,
  valueTypes,
  type ValueType,
} from "@/protocol/content/value-types";
import { controlMessages } from "./control-messages";
import type { ChoiceInput } from "./controls";

/** The options of a select: their labels by value. */
export function choicesFor(
  input: ChoiceInput,
  locale: Locale,
  ownAddress: string,
): Map<string, string> {
  const { owners, confidentialities } = controlMessages[locale];
  const labelled = (types: ValueType[]) =>
    new Map(types.map((type) => [type, valueTypes[type].label[locale]]));

  switch (input) {
    case "identityType":
      return labelled(identityValueTypeNames);
    case "relationshipType":
      return labelled(relationshipValueTypeNames);
    case "fieldType":
      return new Map(Object.entries(formFieldLabels).map(([type, label]) => [type, label[locale]]));
    case "confidentiality":
      return new Map(Object.entries(confidentialities));
    case "owner":
      return new Map([
        ["", owners.person],
        [ownAddress, owners.us],
      ]);
    case "thirdPartyOwner":
      return new Map([
        ["", owners.either],
        ["recipient", owners.person],
        ["thirdParty", owners.thirdParty],
      ]);
  }
}
