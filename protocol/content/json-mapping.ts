import { creationContentSchema, messageContentSchema, templateContentSchema } from "./carriers";
import type { CreationContent, MessageContent, TemplateContent } from "./carriers";
import { disguiseAnswer, disguiseItem, restoreItem } from "./free-text";
import { mapItems } from "./item-tree";
import { parse } from "./parse";
import type { RequestItem } from "./request-items";
import { tolerant } from "./tolerant";

interface Contents {
  message: MessageContent;
  template: TemplateContent;
  creation: CreationContent;
}

export type Carrier = keyof Contents;
type Content = Contents[Carrier];

const carriers = {
  message: { schema: messageContentSchema, wrapper: "ArbitraryMessageContent" },
  template: { schema: templateContentSchema, wrapper: "ArbitraryRelationshipTemplateContent" },
  creation: { schema: creationContentSchema, wrapper: "ArbitraryRelationshipCreationContent" },
} as const;

/** The content of a Message, template or Relationship in the form that every 7.x peer reads. */
export function toWire(content: Content): Content {
  if ("response" in content) {
    return { ...content, response: mapItems(content.response, disguiseAnswer) };
  }
  return mapRequestItems(content, disguiseItem);
}

/** Reads what a peer sent, or throws a `PairlineError` that says why it cannot be used. */
export function fromWire<C extends Carrier>(carrier: C, received: unknown): Contents[C] {
  const { schema, wrapper } = carriers[carrier];
  const isTyped = typeof received === "object" && received !== null && "@type" in received;
  const content = parse(
    tolerant(schema),
    isTyped ? received : { "@type": wrapper, value: received },
  );
  return mapRequestItems(content, restoreItem) as Contents[C];
}

function mapRequestItems(content: Content, replace: (item: RequestItem) => RequestItem): Content {
  if (content["@type"] === "Request") return mapItems(content, replace);
  if (content["@type"] !== "RelationshipTemplateContent") return content;
  const { onNewRelationship, onExistingRelationship } = content;
  return {
    ...content,
    onNewRelationship: mapItems(onNewRelationship, replace),
    ...(onExistingRelationship && {
      onExistingRelationship: mapItems(onExistingRelationship, replace),
    }),
  };
}
