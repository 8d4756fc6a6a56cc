import type { Attribute } from "../attributes";
import type { RequestItem } from "../request-items";
import type { ResponseItem } from "../responses";
import type { AttributeValue, ValueType } from "../value-types";
import { identityValueTypes } from "../value-types";

// A valid example of every content type, with its optional fields filled in.

export const ADDRESS = `did:e:localhost:dids:${"a".repeat(22)}`;
export const THIRD_PARTY = `did:e:localhost:dids:${"b".repeat(22)}`;
export const id = (prefix: string, filler = "x") => prefix.padEnd(20, filler);

const place = {
  recipient: "Ada Lovelace",
  zipCode: "10115",
  city: "Berlin",
  state: "Berlin",
  country: "DE",
};
const titled = { title: "Customer number", description: "As on your bill" };
const reference =
  "RklMeHh4eHh4eHh4eHh4eHh4eHh8M3xBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFB";
const schemaURL = "https://example.org/schema.xsd";

const fields: Record<ValueType, object> = {
  GivenName: { value: "Ada" },
  MiddleName: { value: "Augusta" },
  Surname: { value: "Lovelace" },
  BirthName: { value: "Byron" },
  DisplayName: { value: "Ada Lovelace" },
  Pseudonym: { value: "A. A. L." },
  HonorificPrefix: { value: "Dr." },
  HonorificSuffix: { value: "MSc" },
  BirthDate: { day: 10, month: 12, year: 1815 },
  BirthPlace: { city: "London", state: "England", country: "GB" },
  Sex: { value: "female" },
  MaritalStatus: { value: "civilPartnership" },
  Nationality: { value: "GB" },
  Citizenship: { value: "DE" },
  CommunicationLanguage: { value: "en" },
  EMailAddress: { value: "ada.l@bücher.example" },
  PhoneNumber: { value: "+49 (30) 1234-5" },
  FaxNumber: { value: "030/12346" },
  Website: { value: "https://www.example.org:8443/team?x=1" },
  StreetAddress: { ...place, street: "Hauptstraße", houseNo: "1" },
  PostOfficeBoxAddress: { ...place, boxId: "12 34" },
  DeliveryBoxAddress: { ...place, userId: "815", deliveryBoxId: "101", phoneNumber: "030 123" },
  JobTitle: { value: "Analyst" },
  Affiliation: { organization: "Royal Society", unit: "Engines", role: "Author" },
  BankAccount: { accountHolder: "Ada", iban: "DE89370400440532013000", bic: "COBADEFFXXX" },
  IdentityFileReference: { value: reference },
  VerifiableCredential: {
    value: "eyJhbGciOiJub25lIn0.e30.~",
    type: "dc+sd-jwt",
    displayInformation: [{ name: "Staff pass", locale: "en-GB", logo: { uri: schemaURL } }],
    displayInformationCachedImages: [{ locale: "en-GB", logo: "AAAA" }],
  },
  SchematizedXML: { value: "<a/>", schemaURL },
  SchematizedJSON: { value: { a: [1, null] }, schemaURL },
  ProprietaryString: {
    ...titled,
    value: "K-815",
    valueHintsOverride: { min: 1, values: [{ key: "K-815", displayName: "Yours" }] },
  },
  ProprietaryBoolean: { ...titled, value: true },
  ProprietaryInteger: { ...titled, value: 1815 },
  ProprietaryFloat: { ...titled, value: 1.5 },
  ProprietaryCountry: { ...titled, value: "FR" },
  ProprietaryLanguage: { ...titled, value: "fr" },
  ProprietaryEMailAddress: { ...titled, value: "ada@example.org" },
  ProprietaryPhoneNumber: { ...titled, value: "112" },
  ProprietaryURL: { ...titled, value: "example.org" },
  ProprietaryFileReference: { ...titled, value: reference },
  ProprietaryHEXColor: { ...titled, value: "#0aF" },
  ProprietaryJSON: { ...titled, value: { a: 1 } },
  ProprietaryXML: { ...titled, value: "<a/>", schemaURL },
  Consent: {
    consent: "I agree.",
    link: "https://example.org/terms.html#top",
    linkDisplayText: "Terms",
  },
};

export const sampleValue = (type: ValueType) =>
  ({ "@type": type, ...fields[type] }) as AttributeValue;

export function sampleAttribute(type: ValueType, owner = ADDRESS): Attribute {
  const value = sampleValue(type);
  const rest =
    type in identityValueTypes
      ? { "@type": "IdentityAttribute", tags: ["x:sample"] }
      : {
          "@type": "RelationshipAttribute",
          key: "sample",
          confidentiality: "public",
          isTechnical: false,
        };
  return { ...rest, owner, value } as Attribute;
}

const common = { mustBeAccepted: true, description: "Why we ask", metadata: { form: 1 } };
const attributeId = id("ATT");
const attribute = sampleAttribute("GivenName");
const query = { "@type": "IdentityAttributeQuery", valueType: "GivenName", tags: ["x:sample"] };

const queries = [
  query,
  {
    "@type": "IQLQuery",
    queryString: "GivenName && #x:a",
    attributeCreationHints: { valueType: "GivenName" },
  },
  {
    "@type": "RelationshipAttributeQuery",
    key: "meter",
    owner: "",
    attributeCreationHints: {
      ...titled,
      valueType: "ProprietaryString",
      confidentiality: "private",
    },
  },
  {
    "@type": "ThirdPartyRelationshipAttributeQuery",
    key: "meter",
    owner: "thirdParty",
    thirdParty: [THIRD_PARTY],
  },
];

const settings = [
  { "@type": "StringFormFieldSettings", min: 1, max: 10, allowNewlines: true },
  { "@type": "IntegerFormFieldSettings", min: 0, max: 10, unit: "kg" },
  { "@type": "DoubleFormFieldSettings", min: 0.5, max: 10, unit: "m" },
  { "@type": "BooleanFormFieldSettings" },
  { "@type": "DateFormFieldSettings" },
  { "@type": "RatingFormFieldSettings", maxRating: 5 },
  {
    "@type": "SelectionFormFieldSettings",
    options: ["Tea", "Coffee"],
    allowMultipleSelection: true,
  },
];

export const sampleItems = [
  { "@type": "AuthenticationRequestItem", title: "Is it you?" },
  { "@type": "ConsentRequestItem", ...fields.Consent, requiresInteraction: true },
  { "@type": "FreeTextRequestItem", title: "One more thing", freeText: "How did you hear of us?" },
  ...settings.map((each) => ({
    "@type": "FormFieldRequestItem",
    title: "A field",
    settings: each,
  })),
  ...queries.map((each) => ({ "@type": "ReadAttributeRequestItem", query: each })),
  { "@type": "ProposeAttributeRequestItem", query, attribute },
  { "@type": "CreateAttributeRequestItem", attribute },
  {
    "@type": "ShareAttributeRequestItem",
    attribute: sampleAttribute("ProprietaryString"),
    attributeId,
    thirdPartyAddress: THIRD_PARTY,
    initialAttributePeer: THIRD_PARTY,
  },
  { "@type": "DeleteAttributeRequestItem", attributeId },
  {
    "@type": "TransferFileOwnershipRequestItem",
    fileReference: reference,
    ownershipToken: "t".repeat(20),
  },
].map((item) => ({ ...common, ...item })) as RequestItem[];

export const sampleAnswers = [
  { "@type": "RejectResponseItem", result: "Rejected", code: "no", message: "Not now" },
  { "@type": "ErrorResponseItem", result: "Error", code: "broken", message: "It broke" },
  { "@type": "AcceptResponseItem" },
  { "@type": "FormFieldAcceptResponseItem", response: ["Tea"] },
  { "@type": "ReadAttributeAcceptResponseItem", attributeId, attribute },
  { "@type": "ProposeAttributeAcceptResponseItem", attributeId, attribute },
  { "@type": "CreateAttributeAcceptResponseItem", attributeId },
  { "@type": "DeleteAttributeAcceptResponseItem", deletionDate: "2030-01-31T12:00:00.000Z" },
  { "@type": "TransferFileOwnershipAcceptResponseItem", attributeId, attribute },
  { "@type": "AttributeAlreadySharedAcceptResponseItem", attributeId },
  {
    "@type": "AttributeSuccessionAcceptResponseItem",
    predecessorId: attributeId,
    successorId: id("ATT", "y"),
    successorContent: attribute,
  },
].map((answer) => ({ result: "Accepted", ...answer })) as ResponseItem[];
