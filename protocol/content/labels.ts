import type { Confidentiality } from "./attributes";
import { valueLabel } from "./format-value";
import type { FormFieldSettings } from "./form-fields";
import { cut } from "./free-text";
import { localized, type Locale, type Localized } from "./locale";
import type { AttributeQuery } from "./queries";
import type { RequestItem, RequestItemType } from "./request-items";
import { valueTypes } from "./value-types";

export const itemTypeLabels: Record<RequestItemType, Localized> = {
  ReadAttributeRequestItem: localized("Ask for a detail", "Angabe erfragen"),
  ProposeAttributeRequestItem: localized("Propose a detail", "Angabe vorschlagen"),
  CreateAttributeRequestItem: localized("Issue a detail", "Angabe ausstellen"),
  ShareAttributeRequestItem: localized("Share a detail", "Angabe teilen"),
  DeleteAttributeRequestItem: localized("Ask for deletion", "Löschung erbitten"),
  ConsentRequestItem: localized("Consent", "Einwilligung"),
  AuthenticationRequestItem: localized("Authentication", "Authentifizierung"),
  FormFieldRequestItem: localized("Form field", "Formularfeld"),
  FreeTextRequestItem: localized("Free text", "Freitext"),
  TransferFileOwnershipRequestItem: localized("Hand over a file", "Datei übergeben"),
  ShareCredentialOfferRequestItem: localized("Offer a credential", "Nachweis anbieten"),
  ShareAuthorizationRequestRequestItem: localized("Ask to show a credential", "Nachweis anfordern"),
};

export const formFieldLabels: Record<FormFieldSettings["@type"], Localized> = {
  StringFormFieldSettings: localized("Text", "Text"),
  IntegerFormFieldSettings: localized("Whole number", "Ganze Zahl"),
  DoubleFormFieldSettings: localized("Decimal number", "Dezimalzahl"),
  BooleanFormFieldSettings: localized("Yes or no", "Ja oder nein"),
  DateFormFieldSettings: localized("Date", "Datum"),
  RatingFormFieldSettings: localized("Rating", "Bewertung"),
  SelectionFormFieldSettings: localized("Selection", "Auswahl"),
};

export const confidentialityLabels: Record<Confidentiality, Localized> = {
  public: localized("Public", "Öffentlich"),
  protected: localized("Protected", "Geschützt"),
  private: localized("Private", "Privat"),
};

/** What a query asks for: "Date of birth", "Customer number". */
export function queryLabel(query: AttributeQuery, locale: Locale): string {
  switch (query["@type"]) {
    case "IdentityAttributeQuery":
      return valueTypes[query.valueType].label[locale];
    case "IQLQuery": {
      const hinted = query.attributeCreationHints?.valueType;
      return hinted ? valueTypes[hinted].label[locale] : query.queryString;
    }
    case "RelationshipAttributeQuery":
      return query.attributeCreationHints.title;
    case "ThirdPartyRelationshipAttributeQuery":
      return query.key;
  }
}

/** What an item is about, as a heading or the name of a column. */
export function itemLabel(item: RequestItem, locale: Locale): string {
  if (item.title) return item.title;
  if ("query" in item) return queryLabel(item.query, locale);
  if ("attribute" in item) return valueLabel(item.attribute.value, locale);
  if ("freeText" in item) return cut(item.freeText, 200)[0];
  return itemTypeLabels[item["@type"]][locale];
}
