/**
 * What a test or benchmark may ask of a Connector, whether it is Pairline or the official Runtime:
 * the REST route, and the official use case. Inputs are those of the use case. For the route,
 * they fill its `:parameters`, `query` becomes its query string, and the rest is its body.
 */
export const operations = {
  identity: ["GET /Account/IdentityInfo", "account.getIdentityInfo"],
  sync: ["POST /Account/Sync", "account.syncEverything"],
  announcements: ["GET /Announcements?language=:language", "announcements.getAnnouncements"],
  notify: ["POST /BackboneNotifications", "backboneNotifications.sendBackboneNotification"],

  createTemplate: [
    "POST /RelationshipTemplates/Own",
    "relationshipTemplates.createOwnRelationshipTemplate",
  ],
  loadTemplate: [
    "POST /RelationshipTemplates/Peer",
    "relationshipTemplates.loadPeerRelationshipTemplate",
  ],
  templates: ["GET /RelationshipTemplates", "relationshipTemplates.getRelationshipTemplates"],
  createTemplateToken: [
    "POST /RelationshipTemplates/Own/:templateId/Token",
    "relationshipTemplates.createTokenForOwnRelationshipTemplate",
  ],

  relationships: ["GET /Relationships", "relationships.getRelationships"],
  createRelationship: ["POST /Relationships", "relationships.createRelationship"],
  acceptRelationship: [
    "PUT /Relationships/:relationshipId/Accept",
    "relationships.acceptRelationship",
  ],
  rejectRelationship: [
    "PUT /Relationships/:relationshipId/Reject",
    "relationships.rejectRelationship",
  ],
  revokeRelationship: [
    "PUT /Relationships/:relationshipId/Revoke",
    "relationships.revokeRelationship",
  ],
  terminate: [
    "PUT /Relationships/:relationshipId/Terminate",
    "relationships.terminateRelationship",
  ],
  reactivate: [
    "PUT /Relationships/:relationshipId/Reactivate",
    "relationships.requestRelationshipReactivation",
  ],
  acceptReactivation: [
    "PUT /Relationships/:relationshipId/Reactivate/Accept",
    "relationships.acceptRelationshipReactivation",
  ],
  rejectReactivation: [
    "PUT /Relationships/:relationshipId/Reactivate/Reject",
    "relationships.rejectRelationshipReactivation",
  ],
  revokeReactivation: [
    "PUT /Relationships/:relationshipId/Reactivate/Revoke",
    "relationships.revokeRelationshipReactivation",
  ],
  decompose: ["DELETE /Relationships/:relationshipId", "relationships.decomposeRelationship"],

  sendMessage: ["POST /Messages", "messages.sendMessage"],
  messages: ["GET /Messages", "messages.getMessages"],

  createRequest: ["POST /Requests/Outgoing", "outgoingRequests.create"],
  outgoingRequest: ["GET /Requests/Outgoing/:id", "outgoingRequests.getRequest"],
  outgoingRequests: ["GET /Requests/Outgoing", "outgoingRequests.getRequests"],
  incomingRequest: ["GET /Requests/Incoming/:id", "incomingRequests.getRequest"],
  incomingRequests: ["GET /Requests/Incoming", "incomingRequests.getRequests"],
  accept: ["PUT /Requests/Incoming/:requestId/Accept", "incomingRequests.accept"],
  reject: ["PUT /Requests/Incoming/:requestId/Reject", "incomingRequests.reject"],

  createAttribute: ["POST /Attributes", "attributes.createOwnIdentityAttribute"],
  attributes: ["GET /Attributes", "attributes.getAttributes"],
  attribute: ["GET /Attributes/:id", "attributes.getAttribute"],
  forwardings: [
    "GET /Attributes/:attributeId/ForwardingDetails",
    "attributes.getForwardingDetailsForAttribute",
  ],
  succeed: ["POST /Attributes/:predecessorId/Succeed", "attributes.succeedOwnIdentityAttribute"],
  succeedAndNotify: [
    "POST /Attributes/:predecessorId/Succeed",
    "attributes.succeedRelationshipAttributeAndNotifyPeer",
  ],
  notifyOfSuccessor: [
    "POST /Attributes/:attributeId/NotifyPeer",
    "attributes.notifyPeerAboutOwnIdentityAttributeSuccession",
  ],
  deleteAttribute: ["DELETE /Attributes/:attributeId", "attributes.deleteAttributeAndNotify"],

  uploadFile: ["POST /Files/Own", "files.uploadOwnFile"],
  loadFile: ["POST /Files/Peer", "files.getOrLoadFile"],
  file: ["GET /Files/:id", "files.getFile"],
  downloadFile: ["GET /Files/:id/Download", "files.downloadFile"],
  createFileToken: ["POST /Files/:fileId/Token", "files.createTokenForFile"],

  createToken: ["POST /Tokens/Own", "tokens.createOwnToken"],
  loadToken: ["POST /Tokens/Peer", "tokens.loadPeerToken"],
  createChallenge: ["POST /Challenges", "challenges.createChallenge"],
  validateChallenge: ["POST /Challenges/Validate", "challenges.validateChallenge"],
} as const;

export type Operation = keyof typeof operations;
export type Input = Record<string, unknown>;
export type Perform = (
  operation: Operation,
  input: Input,
  idempotencyKey?: string,
) => Promise<unknown>;

export type Party = { address: string } & Record<
  Operation,
  <Result = unknown>(input?: Input, idempotencyKey?: string) => Promise<Result>
>;

/** A call that the Connector answered with an error. */
export class Refused extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly status?: number,
  ) {
    super(`${code}: ${message}`);
  }
}

export async function createParty(perform: Perform): Promise<Party> {
  const methods = (Object.keys(operations) as Operation[]).map((name) => [
    name,
    (input: Input = {}, idempotencyKey?: string) => perform(name, input, idempotencyKey),
  ]);
  const { address } = (await perform("identity", {})) as { address: string };
  return { ...Object.fromEntries(methods), address } as Party;
}
