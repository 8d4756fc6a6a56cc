import { addressSchema } from "./primitives";

interface ThirdPartyNames {
  thirdPartyAddress?: string;
  initialAttributePeer?: string;
}

/** Runtime 7.0.3 renamed this field without a fallback, so we read either name and write both. */
export const thirdPartyFields = {
  thirdPartyAddress: addressSchema.optional(),
  initialAttributePeer: addressSchema.optional(),
};

export function namingThirdParty(address: string | undefined): ThirdPartyNames {
  return address ? { thirdPartyAddress: address, initialAttributePeer: address } : {};
}

export function underBothNames<Item extends ThirdPartyNames>(item: Item): Item {
  return { ...item, ...namingThirdParty(item.initialAttributePeer ?? item.thirdPartyAddress) };
}
