import type { RequestItem, RequestItemType } from "@/protocol/content/request-items";
import { confirmation, openId4Vc } from "./confirmation";
import { createAttribute } from "./create-attribute";
import { deleteAttribute } from "./delete-attribute";
import { formField } from "./form-field";
import { freeText } from "./free-text";
import type { AnyItemProcessor } from "./processor";
import { proposeAttribute } from "./propose-attribute";
import { readAttribute } from "./read-attribute";
import { shareAttribute } from "./share-attribute";
import { transferFileOwnership } from "./transfer-file-ownership";

const processors: Record<RequestItemType, AnyItemProcessor> = {
  AuthenticationRequestItem: confirmation,
  ConsentRequestItem: confirmation,
  CreateAttributeRequestItem: createAttribute,
  DeleteAttributeRequestItem: deleteAttribute,
  FormFieldRequestItem: formField,
  FreeTextRequestItem: freeText,
  ProposeAttributeRequestItem: proposeAttribute,
  ReadAttributeRequestItem: readAttribute,
  ShareAttributeRequestItem: shareAttribute,
  ShareAuthorizationRequestRequestItem: openId4Vc,
  ShareCredentialOfferRequestItem: openId4Vc,
  TransferFileOwnershipRequestItem: transferFileOwnership,
};

export const processorOf = (item: RequestItem): AnyItemProcessor => processors[item["@type"]];
