import { z } from "zod";
import { attributeSchema, identityAttributeSchema } from "./attributes";
import { formFieldAnswerSchema, MAX_ANSWER_LENGTH } from "./form-fields";
import { dateSchema, idSchema, implicitlyTyped, itemsOf, text, typed } from "./primitives";
import { thirdPartyFields, underBothNames } from "./third-party";

const attributeId = idSchema("ATT");
const accepted = { result: z.literal("Accepted") };

export const rejectionFields = { code: text(200).optional(), message: text(1000).optional() };
export const freeTextAnswerSchema = text(MAX_ANSWER_LENGTH, 1);
export const successionFields = {
  predecessorId: attributeId,
  successorId: attributeId,
  successorContent: attributeSchema,
};

export const responseItemSchema = z
  .discriminatedUnion("@type", [
    typed("AcceptResponseItem", accepted),
    typed("RejectResponseItem", { result: z.literal("Rejected"), ...rejectionFields }),
    typed("ErrorResponseItem", {
      result: z.literal("Error"),
      code: text(200),
      message: text(1000),
    }),
    typed("FormFieldAcceptResponseItem", { ...accepted, response: formFieldAnswerSchema }),
    typed("FreeTextAcceptResponseItem", { ...accepted, freeText: freeTextAnswerSchema }),
    typed("ReadAttributeAcceptResponseItem", {
      ...accepted,
      attributeId,
      attribute: attributeSchema,
      ...thirdPartyFields,
    }).overwrite(underBothNames),
    typed("ProposeAttributeAcceptResponseItem", {
      ...accepted,
      attributeId,
      attribute: attributeSchema,
    }),
    typed("CreateAttributeAcceptResponseItem", { ...accepted, attributeId }),
    typed("DeleteAttributeAcceptResponseItem", { ...accepted, deletionDate: dateSchema }),
    typed("TransferFileOwnershipAcceptResponseItem", {
      ...accepted,
      attributeId,
      // Only one type can stand here, so official peers do not name it.
      attribute: identityAttributeSchema.extend({
        "@type": z.literal("IdentityAttribute").default("IdentityAttribute"),
      }),
    }),
    typed("AttributeAlreadySharedAcceptResponseItem", { ...accepted, attributeId }),
    typed("AttributeSuccessionAcceptResponseItem", { ...accepted, ...successionFields }),
  ])
  .meta({ id: "ResponseItem" });

const responseItemGroupSchema = typed("ResponseItemGroup", {
  items: itemsOf(responseItemSchema),
});

export const responseSchema = implicitlyTyped("Response", {
  requestId: idSchema("REQ"),
  result: z.enum(["Accepted", "Rejected"]),
  items: itemsOf(
    z.discriminatedUnion("@type", [...responseItemSchema.options, responseItemGroupSchema]),
  ),
});

export type ResponseItem = z.output<typeof responseItemSchema>;
export type ResponseItemType = ResponseItem["@type"];
export type ResponseItemOf<Type extends ResponseItemType> = Extract<
  ResponseItem,
  { "@type": Type }
>;
export type Response = z.output<typeof responseSchema>;
