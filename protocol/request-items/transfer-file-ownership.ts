import { identityAttributeSchema, type IdentityAttribute } from "@/protocol/content/attributes";
import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { parse } from "@/protocol/content/parse";
import { tolerant } from "@/protocol/content/tolerant";
import { BackboneError } from "@/protocol/backbone-client/errors";
import { parseReference } from "@/protocol/crypto/reference";
import { atField } from "@/protocol/attributes/errors";
import { forward } from "@/protocol/attributes/forwarding";
import { contentOf } from "@/protocol/attributes/local-attribute";
import { findOwnWithValue, storeAttribute } from "@/protocol/attributes/store";
import { assertStorable } from "@/protocol/attributes/stored-form";
import { type KnownFile, type Party, tagCollectionFor } from "./party";
import { ACCEPTED, invalidItem, invalidResponse, type ItemProcessor } from "./processor";

export const transferFileOwnership: ItemProcessor<
  "TransferFileOwnershipRequestItem",
  "TransferFileOwnershipAcceptResponseItem"
> = {
  parameters: [],
  answers: ["TransferFileOwnershipAcceptResponseItem"],

  async checkOnline(party, { fileReference, ownershipToken }) {
    const id = fileIdIn(fileReference);
    const file = await party.findFile(id);
    if (!file?.isOwn)
      throw invalidItem(
        localized(
          `We own no File with the id ${id}.`,
          "Diese Datei gehört uns nicht oder nicht mehr.",
        ),
        "fileReference",
      );
    await attributeFor(party, file);
    await assertValidToken(party, file, ownershipToken);
  },

  async prepare(party, { fileReference, ownershipToken }, { peer, isTrial }) {
    const file = await party.loadFile(fileReference).catch((error: unknown) => {
      if (!(error instanceof PairlineError) || error.status >= 500) throw error;
      throw invalidItem(`The File cannot be loaded. ${error.message}`, "fileReference");
    });
    // A File that is ours but was made by the sender is one that an interrupted decision has claimed.
    const isClaimed = file.isOwn && file.createdBy === peer;
    if (file.owner !== peer && !isClaimed)
      throw invalidItem(
        localized("The sender does not own this File.", "Diese Datei gehört dem Absender nicht."),
        "fileReference",
      );

    const attribute = await attributeFor(party, file);
    if (isClaimed) return attribute;
    if (isTrial) await assertValidToken(party, file, ownershipToken);
    else await party.claimFile(file.id, ownershipToken);
    return attribute;
  },

  accept(unit, _item, _parameters, prepared) {
    if (!prepared) throw new Error("A File's transfer is accepted without having been prepared.");
    const row = findOwnWithValue(unit, prepared) ?? storeAttribute(unit, prepared);
    forward(unit, row);
    const attribute = contentOf(row) as IdentityAttribute;
    return {
      "@type": "TransferFileOwnershipAcceptResponseItem",
      ...ACCEPTED,
      attributeId: row.id,
      attribute,
    };
  },

  accepted(unit, { fileReference }, { attributeId: id, attribute }) {
    const { value, owner } = attribute;
    atField(["attribute"], () => {
      const isOurFile =
        value["@type"] === "IdentityFileReference" &&
        parseReference(value.value).id === parseReference(fileReference).id;
      if (!isOurFile || owner !== unit.peer)
        throw invalidResponse("Must be the peer's reference to the File.");
      storeAttribute(unit, attribute, { id });
    });
  },
};

/** The Attribute that the File's new owner keeps for it. */
async function attributeFor(party: Party, file: KnownFile): Promise<IdentityAttribute> {
  if (new Date(file.expiresAt) <= party.now())
    throw invalidItem(
      localized("The File has expired.", "Die Datei ist abgelaufen."),
      "fileReference",
    );
  const tagCollection = await tagCollectionFor(party, file.tags);
  try {
    const attribute = parse(tolerant(identityAttributeSchema), {
      "@type": "IdentityAttribute",
      owner: party.address,
      value: { "@type": "IdentityFileReference", value: file.reference.truncated },
      ...(file.tags && { tags: file.tags }),
    });
    assertStorable(attribute, tagCollection);
    return attribute;
  } catch (error) {
    if (!(error instanceof PairlineError)) throw error;
    throw invalidItem(
      `The File does not fit into an IdentityFileReference. ${error.description}`,
      "fileReference",
    );
  }
}

async function assertValidToken(
  party: Party,
  file: KnownFile,
  ownershipToken: string,
): Promise<void> {
  const { isValid } = await party.backbone
    .validateOwnershipToken(file.id, ownershipToken)
    .catch((error: unknown) => {
      if (error instanceof BackboneError && error.outcome === "refused") return { isValid: false };
      throw error;
    });
  if (!isValid)
    throw invalidItem(
      localized(
        "The Backbone does not take this token for the File.",
        "Der Backbone erkennt diesen Nachweis für die Datei nicht an.",
      ),
      "ownershipToken",
    );
}

function fileIdIn(reference: string): string {
  try {
    return parseReference(reference).id;
  } catch (error) {
    if (!(error instanceof PairlineError)) throw error;
    throw invalidItem(error.message, "fileReference");
  }
}
