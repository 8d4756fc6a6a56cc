import type { Draft } from "@/components/content/draft";
import type { FormFieldSettings } from "@/protocol/content/form-fields";
import { formFieldLabels } from "@/protocol/content/labels";
import type { Locale } from "@/protocol/content/locale";
import {
  identityValueTypeNames,
  valueTypes,
  type IdentityValueType,
} from "@/protocol/content/value-types";
import { kindMessages } from "./kind-messages";
import { kindOf } from "./kinds";

export interface Preset {
  label: string;
  hint?: string;
  /** Further words by which a search finds it. */
  keywords?: string;
  item: Draft;
}

function item(type: string, fields: Draft): Draft {
  return { "@type": `${type}RequestItem`, mustBeAccepted: true, ...fields };
}

export function askFor(valueType: IdentityValueType): Draft {
  return item("ReadAttribute", { query: { "@type": "IdentityAttributeQuery", valueType } });
}

/** Without `requiresInteraction`, the official App ticks a required consent in advance. */
export const askForConsent = (consent: string) =>
  item("Consent", { consent, requiresInteraction: true });
export const askToConfirm = (title: string) => item("Authentication", { title });
export const askQuestion = (title: string, settings: Draft) =>
  item("FormField", { title, settings });

const neededSettings: Partial<Record<string, Draft>> = {
  RatingFormFieldSettings: { maxRating: 5 },
  SelectionFormFieldSettings: { options: [] },
};

export function freshSettings(type: string): Draft {
  return { "@type": type, ...neededSettings[type] };
}

const email = { "@type": "IdentityAttribute", owner: "", value: { "@type": "EMailAddress" } };

const ownQuery = {
  "@type": "RelationshipAttributeQuery",
  key: "",
  owner: "",
  attributeCreationHints: {
    title: "",
    valueType: "ProprietaryString",
    confidentiality: "protected",
  },
};

function ownAttribute(owner: string, key: string, title: string): Draft {
  const value = { "@type": "ProprietaryString", title };
  return { "@type": "RelationshipAttribute", owner, key, confidentiality: "protected", value };
}

const commonDetails: IdentityValueType[] = [
  "GivenName",
  "Surname",
  "BirthDate",
  "StreetAddress",
  "EMailAddress",
  "PhoneNumber",
];

/** What people search for, in both languages, beside the labels themselves. */
const synonyms: Partial<Record<string, string>> = {
  BankAccount: "IBAN BIC SEPA Konto Lastschrift direct debit",
  BirthDate: "birthday age Geburtstag Alter",
  Consent: "consent permission signature GDPR Einwilligung Erlaubnis Zustimmung Unterschrift DSGVO",
  EMailAddress: "email mail",
  IdentityFileReference:
    "upload attachment document PDF photo scan hochladen Anhang Dokument Foto Nachweis",
  PhoneNumber: "telephone mobile Handy",
  StreetAddress: "Adresse Wohnort PLZ",
  BooleanFormFieldSettings: "checkbox ankreuzen",
  SelectionFormFieldSettings: "dropdown multiple choice list Liste Optionen",
};

/** The sections that the palette shows at first. The others are under Advanced. */
export const basicSections = ["personal", "questions", "agreement"];

/** Everything that can be added to a Request, by the section of the palette that offers it. */
export function presets(locale: Locale, ownAddress: string) {
  const t = kindMessages[locale];
  const described = (...items: Draft[]): Preset[] =>
    items.map((draft) => ({ ...t.kinds[kindOf(draft)], item: draft }));
  const fieldTypes = Object.keys(formFieldLabels) as FormFieldSettings["@type"][];

  const detail = (type: IdentityValueType): Preset => ({
    label: valueTypes[type].label[locale],
    keywords: [valueTypes[type], ...Object.values(valueTypes[type].fields)]
      .flatMap(({ label }) => Object.values(label))
      .concat(synonyms[type] ?? [])
      .join(" "),
    item: askFor(type),
  });

  return {
    personal: commonDetails.map(detail),
    questions: fieldTypes.map((type): Preset => ({
      label: formFieldLabels[type][locale],
      keywords: `question Frage ${Object.values(formFieldLabels[type]).join(" ")} ${synonyms[type] ?? ""}`,
      item: askQuestion("", freshSettings(type)),
    })),
    agreement: [
      ...described(askForConsent("")).map((preset) => ({ ...preset, keywords: synonyms.Consent })),
      { ...detail("IdentityFileReference"), ...t.upload },
    ],
    morePersonal: identityValueTypeNames
      .filter((type) => !commonDetails.includes(type) && type !== "IdentityFileReference")
      .map(detail),
    exchange: described(
      item("CreateAttribute", {
        attribute: ownAttribute(ownAddress, keyFor(t.customerNumber), t.customerNumber),
      }),
      item("CreateAttribute", { attribute: email }),
      item("ReadAttribute", { query: ownQuery }),
      item("ShareAttribute", {}),
      item("ProposeAttribute", { query: askFor("EMailAddress").query, attribute: email }),
      item("ProposeAttribute", { query: ownQuery, attribute: ownAttribute("", "", "") }),
    ),
    more: described(
      { "@type": "RequestItemGroup", items: [] },
      askToConfirm(""),
      item("FreeText", { freeText: "" }),
      item("TransferFileOwnership", {}),
      item("DeleteAttribute", {}),
      item("ShareCredentialOffer", { credentialOfferUrl: "" }),
      item("ShareAuthorizationRequest", { authorizationRequestUrl: "" }),
      item("ReadAttribute", {
        query: {
          "@type": "ThirdPartyRelationshipAttributeQuery",
          key: "",
          owner: "",
          thirdParty: [""],
        },
      }),
      item("ReadAttribute", { query: { "@type": "IQLQuery", queryString: "" } }),
    ),
  };
}

/** The technical key that goes with a detail's name: "Meter number" becomes "meter-number". */
export function keyFor(title: string): string {
  return (title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join("-");
}
