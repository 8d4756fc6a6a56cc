import { z } from "zod";
import { attributeSchema } from "./attributes";
import { formFieldSettingsSchema } from "./form-fields";
import { idSchema, metadataSchema, text, typed } from "./primitives";
import { attributeQuerySchema } from "./queries";
import { thirdPartyFields, underBothNames } from "./third-party";
import { relationshipValueTypes } from "./value-types";
import { linkTextNeedsLink, textFieldSchema } from "./values";

export const titleSchema = text(200);
export const descriptionSchema = text(500);
export const freeTextSchema = text(50_000);

/** An OpenID4VC link, such as `openid-credential-offer://…`. It is passed on, and never opened. */
const serviceLink = text(50_000, 1);

const common = {
  mustBeAccepted: z.boolean(),
  description: descriptionSchema.optional(),
  metadata: metadataSchema.optional(),
};

/** Before version 7 every item had a title. It is kept, although official peers drop it. */
const untitled = { ...common, title: titleSchema.optional() };
const titled = { ...common, title: titleSchema };
const consent = relationshipValueTypes.Consent.fields;

export const requestItemSchema = z
  .discriminatedUnion("@type", [
    typed("AuthenticationRequestItem", titled),
    typed("ConsentRequestItem", {
      ...untitled,
      consent: textFieldSchema(consent.consent),
      link: textFieldSchema(consent.link).optional(),
      linkDisplayText: textFieldSchema(consent.linkDisplayText).optional(),
      requiresInteraction: z.boolean().optional(),
    }).check(linkTextNeedsLink),
    typed("FormFieldRequestItem", { ...titled, settings: formFieldSettingsSchema }),
    typed("FreeTextRequestItem", { ...untitled, freeText: freeTextSchema }),
    typed("ReadAttributeRequestItem", { ...untitled, query: attributeQuerySchema }),
    typed("ProposeAttributeRequestItem", {
      ...untitled,
      query: attributeQuerySchema,
      attribute: attributeSchema,
    }),
    typed("CreateAttributeRequestItem", { ...untitled, attribute: attributeSchema }),
    typed("ShareAttributeRequestItem", {
      ...untitled,
      attribute: attributeSchema,
      attributeId: idSchema("ATT"),
      ...thirdPartyFields,
    }).overwrite(underBothNames),
    typed("DeleteAttributeRequestItem", { ...untitled, attributeId: idSchema("ATT") }),
    typed("TransferFileOwnershipRequestItem", {
      ...untitled,
      fileReference: z.string().trim().min(1).max(2048),
      ownershipToken: z.string().min(1).max(100),
    }),
    typed("ShareCredentialOfferRequestItem", { ...untitled, credentialOfferUrl: serviceLink }),
    typed("ShareAuthorizationRequestRequestItem", {
      ...untitled,
      authorizationRequestUrl: serviceLink,
    }),
  ])
  .meta({ id: "RequestItem" });

export type RequestItem = z.output<typeof requestItemSchema>;
export type RequestItemType = RequestItem["@type"];
export type RequestItemOf<Type extends RequestItemType> = Extract<RequestItem, { "@type": Type }>;
