import type { AttributeValue } from "./value-types";

/** The reference, if the value stands for a File. */
export function fileReferenceIn(value: AttributeValue): string | undefined {
  const isFile =
    value["@type"] === "IdentityFileReference" || value["@type"] === "ProprietaryFileReference";
  return isFile ? value.value : undefined;
}
