import pMap from "p-map";
import type { BackboneConnection } from "@/protocol/backbone-client/connection";
import { generateId } from "@/protocol/crypto/ids";
import { parseReference } from "@/protocol/crypto/reference";
import { sealCreation } from "@/protocol/crypto/relationship-creation";
import { openCreationResponse } from "@/protocol/crypto/relationship-response";
import { openTemplate } from "@/protocol/crypto/template";
import { BareIdentity } from "./bare-identity";
import { responseWith, type Values } from "./content";
import { range } from "./statistics";

// The counterpart of whatever is measured. It does as little as a wallet can, to stay out of the figures.

export const AT_ONCE = 16;

/** Registers people once, as every run meets them with a new Identity of its own. */
export class Crowd {
  readonly #people: BareIdentity[] = [];

  constructor(readonly connection: BackboneConnection) {}

  async of(size: number): Promise<BareIdentity[]> {
    const missing = range(Math.max(0, size - this.#people.length));
    const create = () => BareIdentity.create(this.connection);
    for (const person of await pMap(missing, create, { concurrency: AT_ONCE }))
      this.#people.push(person);
    return this.#people.slice(0, size);
  }
}

/** Loads a template and fills it in. Nothing is sent before `submit`. */
export async function fillIn(person: BareIdentity, reference: string, values: Values) {
  const { id, key } = parseReference(reference);
  const { templatePublicKey } = openTemplate(await person.backbone.getTemplate(id), key);
  const response = responseWith(person.address, generateId("REQ"), values);
  const content = { "@type": "RelationshipCreationContent", response };
  const { creationContent, handshakeKeys } = sealCreation(
    person.identity,
    { id, templatePublicKey },
    content,
  );

  return async function submit() {
    const created = await person.backbone.createRelationship({
      relationshipTemplateId: id,
      creationContent,
    });
    return {
      relationshipId: created.id,
      /** Throws unless the templator has accepted with keys that fit. */
      async takeAcceptance() {
        const accepted = await person.backbone.getRelationship(created.id);
        person.keys.set(accepted.to, openCreationResponse(accepted, handshakeKeys));
      },
    };
  };
}

export async function apply(person: BareIdentity, reference: string, values: Values) {
  const submit = await fillIn(person, reference, values);
  return submit();
}

/** Fetches the Request in a Message, and accepts it with these values. */
export async function answer(
  person: BareIdentity,
  messageId: string,
  values: Values,
): Promise<void> {
  const message = await person.backbone.getMessage(messageId);
  const { id: requestId } = person.open(message) as { id: string };
  await person.send(message.createdBy, {
    "@type": "ResponseWrapper",
    requestId,
    requestSourceType: "Message",
    requestSourceReference: messageId,
    response: responseWith(person.address, requestId, values),
  });
}
