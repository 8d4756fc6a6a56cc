import {
  BadgeCheck,
  Braces,
  ClipboardPen,
  Eraser,
  FileOutput,
  Gift,
  Group,
  Hash,
  IdCard,
  Lightbulb,
  MessageSquareText,
  Network,
  ScanSearch,
  Share2,
  ShieldCheck,
  TextCursorInput,
  TicketCheck,
  TicketPlus,
  type LucideIcon,
} from "lucide-react";
import { typeAt, type Draft } from "@/components/content/draft";
import {
  control,
  formFieldControls,
  identityQueryControls,
  iqlControls,
  optional,
  rare,
  relationshipAttributeControls,
  relationshipQueryControls,
  type Control,
} from "./controls";
import type { RequestItemType } from "@/protocol/content/request-items";

interface Kind {
  icon: LucideIcon;
  /** The item's `@type`, then that of its query or else its Attribute, where the kinds differ by it. */
  types: readonly [item: RequestItemType | "RequestItemGroup" | "", part?: string];
  controls: (item: Draft) => readonly Control[];
}

const suggestion = control("suggestion", "attribute.value", "value");

/**
 * What the builder offers. Each kind is one combination that enmeshed allows, and its controls
 * cannot lead out of it: a proposal, for one, has no choice of owner.
 */
const declared = {
  askPersonal: {
    icon: IdCard,
    types: ["ReadAttributeRequestItem", "IdentityAttributeQuery"],
    controls: () => identityQueryControls,
  },
  askOwn: {
    icon: ClipboardPen,
    types: ["ReadAttributeRequestItem", "RelationshipAttributeQuery"],
    controls: () => [...relationshipQueryControls, rare(control("owner", "query.owner", "owner"))],
  },
  askThirdParty: {
    icon: Network,
    types: ["ReadAttributeRequestItem", "ThirdPartyRelationshipAttributeQuery"],
    controls: () => [
      control("thirdPartyKey", "query.key", "text"),
      control("owner", "query.owner", "thirdPartyOwner"),
      optional(control("thirdParties", "query.thirdParty", "thirdParties")),
    ],
  },
  askByQuery: {
    icon: ScanSearch,
    types: ["ReadAttributeRequestItem", "IQLQuery"],
    controls: () => iqlControls,
  },
  suggestPersonal: {
    icon: Lightbulb,
    types: ["ProposeAttributeRequestItem", "IdentityAttributeQuery"],
    controls: () => [...identityQueryControls, suggestion],
  },
  suggestOwn: {
    icon: Lightbulb,
    types: ["ProposeAttributeRequestItem", "RelationshipAttributeQuery"],
    controls: () => [...relationshipQueryControls, suggestion],
  },
  givePersonal: {
    icon: Gift,
    types: ["CreateAttributeRequestItem", "IdentityAttribute"],
    controls: () => [
      control("detail", "attribute.value.@type", "identityType"),
      control("value", "attribute.value", "value"),
      rare(optional(control("tags", "attribute.tags", "lines"))),
    ],
  },
  giveOwn: {
    icon: Hash,
    types: ["CreateAttributeRequestItem", "RelationshipAttribute"],
    controls: relationshipAttributeControls,
  },
  consent: {
    icon: BadgeCheck,
    types: ["ConsentRequestItem"],
    controls: () => [
      control("consent", "consent", "longText"),
      optional(control("link", "link", "text")),
      rare(optional(control("linkText", "linkDisplayText", "text"))),
      rare(optional(control("interaction", "requiresInteraction", "switch"))),
    ],
  },
  authentication: {
    icon: ShieldCheck,
    types: ["AuthenticationRequestItem"],
    controls: () => [control("statement", "title", "text")],
  },
  question: { icon: TextCursorInput, types: ["FormFieldRequestItem"], controls: formFieldControls },
  freeText: {
    icon: MessageSquareText,
    types: ["FreeTextRequestItem"],
    controls: () => [control("message", "freeText", "longText")],
  },
  share: {
    icon: Share2,
    types: ["ShareAttributeRequestItem"],
    controls: () => [control("ownDetail", "attributeId", "ownAttribute")],
  },
  deletion: {
    icon: Eraser,
    types: ["DeleteAttributeRequestItem"],
    controls: () => [control("sharedDetail", "attributeId", "sharedAttribute")],
  },
  file: {
    icon: FileOutput,
    types: ["TransferFileOwnershipRequestItem"],
    controls: () => [control("file", "fileReference", "file")],
  },
  credentialOffer: {
    icon: TicketPlus,
    types: ["ShareCredentialOfferRequestItem"],
    controls: () => [control("serviceLink", "credentialOfferUrl", "longText")],
  },
  credentialRequest: {
    icon: TicketCheck,
    types: ["ShareAuthorizationRequestRequestItem"],
    controls: () => [control("serviceLink", "authorizationRequestUrl", "longText")],
  },
  group: {
    icon: Group,
    types: ["RequestItemGroup"],
    controls: () => [optional(control("heading", "title", "text"))],
  },
  /** Whatever else was pasted. It is kept as it is, and edited in the JSON view. */
  other: { icon: Braces, types: [""], controls: () => [] },
} satisfies Record<string, Kind>;

type ItemTypeWithKind = (typeof declared)[keyof typeof declared]["types"][0];

/** The annotation fails to compile, and names the type, while a RequestItem has no kind above. */
export const kinds: typeof declared & Record<Exclude<RequestItemType, ItemTypeWithKind>, Kind> =
  declared;

export type KindName = keyof typeof kinds;

export function kindOf(item: Draft): KindName {
  const part = typeAt(item, "query") || typeAt(item, "attribute");
  const match = Object.entries<Kind>(kinds).find(
    ([, { types }]) => types[0] === typeAt(item) && (types[1] ?? part) === part,
  );
  return (match?.[0] ?? "other") as KindName;
}
