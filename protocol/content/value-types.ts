import { localized, type Localized } from "./locale";
import { choice, field, optional } from "./value-fields";
import type { FieldKind, TypeOfFields, ValueField, ValueFields } from "./value-fields";

/** The one description of a value type. Its schema, its form and its display derive from it. */
export interface ValueTypeDescription {
  readonly label: Localized;
  readonly fields: ValueFields;
  /** How the fields read as one line: commas between the groups, spaces within one. */
  readonly line?: readonly (readonly string[])[];
  /** The first Runtime that knows the type, if later than 7.0.0. */
  readonly since?: string;
  /** Another service issues its values, so nobody types one. */
  readonly isIssued?: true;
}

const simple = <F extends ValueField>(value: F) => ({ label: value.label, fields: { value } });

const name = (en: string, de: string, autocomplete?: string) =>
  simple(field("text", en, de, { autocomplete }));

const recipient = field("text", "Recipient", "Empfänger", { autocomplete: "name" });
const zipCode = field("text", "Postcode", "Postleitzahl", { autocomplete: "postal-code" });
const city = field("text", "City", "Ort", { autocomplete: "address-level2" });
const country = field("country", "Country", "Land", { autocomplete: "country" });
const state = optional(field("text", "State", "Bundesland", { autocomplete: "address-level1" }));
const schemaURL = optional(field("link", "Schema URL", "Schema-URL"));
const asItCame = { max: 10_000_000 };
const place = [["zipCode", "city"], ["state"], ["country"]];

export const identityValueTypes = {
  GivenName: name("First name", "Vorname", "given-name"),
  MiddleName: name("Middle name", "Zweiter Vorname", "additional-name"),
  Surname: name("Last name", "Nachname", "family-name"),
  BirthName: name("Birth name", "Geburtsname"),
  DisplayName: name("Display name", "Anzeigename", "name"),
  Pseudonym: name("Pseudonym", "Pseudonym", "nickname"),
  HonorificPrefix: name("Title before the name", "Titel vor dem Namen", "honorific-prefix"),
  HonorificSuffix: name("Title after the name", "Titel nach dem Namen", "honorific-suffix"),
  BirthDate: {
    label: localized("Date of birth", "Geburtsdatum"),
    fields: {
      day: field("integer", "Day", "Tag", { min: 1, max: 31, autocomplete: "bday-day" }),
      month: field("integer", "Month", "Monat", { min: 1, max: 12, autocomplete: "bday-month" }),
      year: field("integer", "Year", "Jahr", { min: 1, max: 9999, autocomplete: "bday-year" }),
    },
  },
  BirthPlace: {
    label: localized("Place of birth", "Geburtsort"),
    fields: { city, state, country },
  },
  Sex: simple(
    choice("Sex", "Geschlecht", {
      female: localized("Female", "Weiblich"),
      male: localized("Male", "Männlich"),
      intersex: localized("Intersex", "Divers"),
    }),
  ),
  MaritalStatus: {
    since: "7.2.0",
    ...simple(
      choice("Marital status", "Familienstand", {
        single: localized("Single", "Ledig"),
        married: localized("Married", "Verheiratet"),
        separated: localized("Separated", "Getrennt lebend"),
        divorced: localized("Divorced", "Geschieden"),
        widowed: localized("Widowed", "Verwitwet"),
        civilPartnership: localized("Civil partnership", "Eingetragene Lebenspartnerschaft"),
        civilPartnershipDissolved: localized(
          "Civil partnership dissolved",
          "Lebenspartnerschaft aufgehoben",
        ),
        civilPartnerDeceased: localized("Civil partner deceased", "Lebenspartner verstorben"),
      }),
    ),
  },
  Nationality: simple(field("country", "Nationality", "Nationalität")),
  Citizenship: simple(field("country", "Citizenship", "Staatsangehörigkeit")),
  CommunicationLanguage: simple(field("language", "Preferred language", "Bevorzugte Sprache")),
  EMailAddress: simple(field("email", "Email address", "E-Mail-Adresse")),
  PhoneNumber: simple(field("phone", "Phone number", "Telefonnummer", { autocomplete: "tel" })),
  FaxNumber: simple(field("phone", "Fax number", "Faxnummer")),
  Website: simple(field("url", "Website", "Website", { autocomplete: "url" })),
  StreetAddress: {
    label: localized("Street address", "Anschrift"),
    fields: {
      recipient,
      street: field("text", "Street", "Straße"),
      houseNo: field("text", "House number", "Hausnummer"),
      zipCode,
      city,
      state,
      country,
    },
    line: [["recipient"], ["street", "houseNo"], ...place],
  },
  PostOfficeBoxAddress: {
    label: localized("Post office box", "Postfach"),
    fields: {
      recipient,
      boxId: field("text", "Box number", "Postfachnummer"),
      zipCode,
      city,
      state,
      country,
    },
    line: [["recipient"], ["boxId"], ...place],
  },
  DeliveryBoxAddress: {
    label: localized("Parcel locker", "Paketstation"),
    fields: {
      recipient,
      userId: field("text", "Customer number", "Kundennummer"),
      deliveryBoxId: field("text", "Locker number", "Nummer der Paketstation"),
      zipCode,
      city,
      state,
      country,
      phoneNumber: optional(field("phone", "Phone number", "Telefonnummer")),
    },
    line: [["recipient"], ["userId"], ["deliveryBoxId"], ...place, ["phoneNumber"]],
  },
  JobTitle: name("Job title", "Berufsbezeichnung", "organization-title"),
  Affiliation: {
    label: localized("Affiliation", "Zugehörigkeit"),
    fields: {
      organization: field("text", "Organisation", "Organisation", { autocomplete: "organization" }),
      unit: optional(field("text", "Unit", "Abteilung")),
      role: optional(field("text", "Role", "Rolle")),
    },
  },
  BankAccount: {
    since: "7.1.0",
    label: localized("Bank account", "Bankverbindung"),
    fields: {
      accountHolder: field("text", "Account holder", "Kontoinhaber"),
      iban: field("iban", "IBAN", "IBAN"),
      bic: optional(field("bic", "BIC", "BIC")),
    },
  },
  IdentityFileReference: simple(field("fileReference", "File", "Datei")),
  SchematizedXML: {
    label: localized("XML document", "XML-Dokument"),
    fields: { value: field("xml", "XML", "XML"), schemaURL },
    line: [["value"]],
  },
  SchematizedJSON: {
    since: "7.4.0",
    label: localized("JSON document", "JSON-Dokument"),
    fields: { value: field("json", "JSON", "JSON"), schemaURL },
    line: [["value"]],
  },
  VerifiableCredential: {
    since: "7.5.0",
    isIssued: true,
    label: localized("Digital credential", "Digitaler Nachweis"),
    fields: {
      value: field("json", "Credential", "Nachweis", asItCame),
      type: optional(field("text", "Format", "Format", { max: 1000 })),
      displayInformation: optional(field("json", "Appearance", "Darstellung", asItCame)),
      displayInformationCachedImages: optional(field("json", "Images", "Bilder", asItCame)),
    },
  },
} satisfies Record<string, ValueTypeDescription>;

function proprietary<Kind extends FieldKind>(kind: Kind, en: string, de: string) {
  const fields = {
    title: field("text", "Title", "Titel"),
    description: optional(field("text", "Description", "Beschreibung", { max: 1000 })),
    value: field(kind, "Value", "Wert"),
  };
  return { label: localized(en, de), fields, line: [["value"]] };
}

const proprietaryXml = proprietary("xml", "XML document", "XML-Dokument");

export const relationshipValueTypes = {
  ProprietaryString: proprietary("text", "Text", "Text"),
  ProprietaryBoolean: proprietary("boolean", "Yes or no", "Ja oder nein"),
  ProprietaryInteger: proprietary("integer", "Whole number", "Ganze Zahl"),
  ProprietaryFloat: proprietary("number", "Decimal number", "Dezimalzahl"),
  ProprietaryCountry: proprietary("country", "Country", "Land"),
  ProprietaryLanguage: proprietary("language", "Language", "Sprache"),
  ProprietaryEMailAddress: proprietary("email", "Email address", "E-Mail-Adresse"),
  ProprietaryPhoneNumber: proprietary("phone", "Phone number", "Telefonnummer"),
  ProprietaryURL: proprietary("url", "Web address", "Webadresse"),
  ProprietaryFileReference: proprietary("fileReference", "File", "Datei"),
  ProprietaryHEXColor: proprietary("color", "Colour", "Farbe"),
  ProprietaryJSON: proprietary("json", "JSON document", "JSON-Dokument"),
  ProprietaryXML: { ...proprietaryXml, fields: { ...proprietaryXml.fields, schemaURL } },
  Consent: {
    label: localized("Consent", "Einwilligung"),
    fields: {
      consent: field("text", "Consent", "Einwilligung", { max: 10_000, multiline: true }),
      link: optional(field("link", "Link", "Link")),
      linkDisplayText: optional(field("text", "Link text", "Linktext", { min: 3, max: 30 })),
    },
    line: [["consent"]],
  },
} satisfies Record<string, ValueTypeDescription>;

export type IdentityValueType = keyof typeof identityValueTypes;
export type RelationshipValueType = keyof typeof relationshipValueTypes;
export type ValueType = IdentityValueType | RelationshipValueType;

export const identityValueTypeNames = Object.keys(identityValueTypes) as IdentityValueType[];
export const relationshipValueTypeNames = Object.keys(
  relationshipValueTypes,
) as RelationshipValueType[];

export const valueTypes: Readonly<Record<ValueType, ValueTypeDescription>> = {
  ...identityValueTypes,
  ...relationshipValueTypes,
};

/** Advice for whoever draws an input. Nothing is validated against it. */
export interface ValueHints {
  "@type"?: "ValueHints" | "ValueHintsOverride";
  editHelp?: string;
  min?: number;
  max?: number;
  pattern?: string;
  values?: { "@type"?: "ValueHintsValue"; key: string | number | boolean; displayName: string }[];
  defaultValue?: string | number | boolean;
  propertyHints?: Record<string, ValueHints>;
}

type ValuesOf<Types extends Record<string, ValueTypeDescription>> = {
  [Name in keyof Types]: { "@type": Name } & TypeOfFields<Types[Name]["fields"]>;
}[keyof Types];

export type IdentityValue = ValuesOf<typeof identityValueTypes>;
export type RelationshipValue = ValuesOf<typeof relationshipValueTypes> & {
  valueHintsOverride?: ValueHints;
};
export type AttributeValue = IdentityValue | RelationshipValue;
