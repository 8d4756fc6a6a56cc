import type { Bytes } from "@/protocol/crypto/encoding";
import type { FileUpload } from "@/protocol/crypto/file";
import type { SealedMessage } from "@/protocol/crypto/message";
import { answers } from "./responses";
import { Caller } from "./caller";
import type { BackboneConnection } from "./connection";
import { unreadableAnswer } from "./errors";
import { multipart } from "./multipart";
import { followPush, type PushOptions } from "./push";
import { type DeviceCredentials, Session } from "./session";
import { openSyncRun } from "./sync-run";
import { TagCache } from "./tag-cache";

export type RelationshipAction =
  | "Accept"
  | "Reject"
  | "Revoke"
  | "Terminate"
  | "Reactivate"
  | "Reactivate/Accept"
  | "Reactivate/Reject"
  | "Reactivate/Revoke"
  | "Decompose";

/** `password` is always the hash from `crypto/password`, never the password itself. */
interface Guarded {
  content: string;
  forIdentity?: string;
  password?: string;
}

/** One Identity's calls to its Backbone. Every failure is a `BackboneError`. */
export class BackboneClient {
  readonly baseUrl: string;
  readonly #session: Session;
  readonly #tags: TagCache;
  readonly #api: Caller;

  static for(connection: BackboneConnection, credentials: DeviceCredentials): BackboneClient {
    const session = new Session(connection, credentials);
    return new BackboneClient(session);
  }

  constructor(session: Session, tags = new TagCache(session), correlationId?: string) {
    this.baseUrl = session.connection.baseUrl;
    this.#session = session;
    this.#tags = tags;
    this.#api = new Caller(session, correlationId);
  }

  /** The same login and caches, with `X-Correlation-Id` on every call. */
  withCorrelationId(correlationId: string | undefined): BackboneClient {
    return new BackboneClient(this.#session, this.#tags, correlationId);
  }

  /** A Backbone offers no events to an Identity before this was done. It may be repeated. */
  async finishSetUp(): Promise<void> {
    const syncRun = await openSyncRun(this.#api, "DatawalletVersionUpgrade");
    if (!syncRun) throw unreadableAnswer("it started no sync run");
    await this.#api.send("PUT /SyncRuns/:id/FinalizeDatawalletVersionUpgrade", {
      id: syncRun.id,
      json: { newDatawalletVersion: 1, datawalletModifications: [] },
    });
  }

  getMaxCipherBytes(): Promise<number | undefined> {
    return this.#session.connection.getMaxCipherBytes();
  }

  /** Throws unless the Backbone answers and accepts our login. Changes nothing. */
  async checkLogin(): Promise<void> {
    await this.#api.send("GET /Announcements", { query: new URLSearchParams({ language: "en" }) });
  }

  getTime(): Promise<Date | undefined> {
    return this.#session.connection.getTime();
  }

  createTemplate(json: Guarded & { expiresAt?: string; maxNumberOfAllocations?: number }) {
    return this.#api.result("POST /RelationshipTemplates", answers.created, { json });
  }

  getTemplate(id: string, password?: string) {
    const query = new URLSearchParams(password ? { password } : {});
    return this.#api.result("GET /RelationshipTemplates/:id", answers.template, { id, query });
  }

  async deleteTemplate(id: string): Promise<void> {
    await this.#api.send("DELETE /RelationshipTemplates/:id", { id });
  }

  canCreateRelationship(peer: string) {
    const query = new URLSearchParams({ peer });
    return this.#api.result("GET /Relationships/CanCreate", answers.canCreate, { query });
  }

  createRelationship(json: { relationshipTemplateId: string; creationContent: string }) {
    return this.#api.result("POST /Relationships", answers.relationshipState, { json });
  }

  getRelationship(id: string) {
    return this.#api.result("GET /Relationships/:id", answers.relationship, { id });
  }

  /** Leaves out those that cannot be read, and keeps no order. */
  getRelationships(ids: readonly string[]) {
    return this.#api.byIds("GET /Relationships", answers.relationships, ids);
  }

  /** Those that are live or await our decomposition, oldest first. Only Pairline's Backbone lists them. */
  async listRelationshipIds(): Promise<string[]> {
    const listed = await this.#api.all("GET /Identities/Self/Relationships", answers.ids, {});
    return listed.map(({ id }) => id);
  }

  /** Only `Accept` takes a response. */
  changeRelationship(id: string, action: RelationshipAction, creationResponseContent?: string) {
    const input = { id, json: { creationResponseContent } };
    return this.#api.result(`PUT /Relationships/:id/${action}`, answers.relationshipState, input);
  }

  sendMessage(json: SealedMessage) {
    return this.#api.result("POST /Messages", answers.created, { json });
  }

  getMessage(id: string) {
    return this.#api.result("GET /Messages/:id", answers.message, { id });
  }

  /** Leaves out those that cannot be read, and keeps no order. */
  getMessages(ids: readonly string[]) {
    return this.#api.byIds("GET /Messages", answers.messages, ids);
  }

  /** All sent and received Messages, for finding one whose sending had an unknown outcome. */
  messagesNewestFirst() {
    return this.#api.backwards("GET /Messages", answers.messages);
  }

  createToken(json: Guarded & { expiresAt: string }) {
    return this.#api.result("POST /Tokens", answers.created, { json });
  }

  getToken(id: string, password?: string) {
    const query = new URLSearchParams(password ? { password } : {});
    return this.#api.result("GET /Tokens/:id", answers.token, { id, query });
  }

  async deleteToken(id: string): Promise<void> {
    await this.#api.send("DELETE /Tokens/:id", { id });
  }

  uploadFile(upload: FileUpload, expiresAt: string) {
    return this.#api.result(
      "POST /Files",
      answers.uploadedFile,
      multipart({ ...upload, expiresAt }),
    );
  }

  getFile(id: string) {
    return this.#api.result("GET /Files/:id/Metadata", answers.file, { id });
  }

  async downloadFile(id: string): Promise<Bytes> {
    return (await this.#api.send("GET /Files/:id", { id })).body;
  }

  async deleteFile(id: string): Promise<void> {
    await this.#api.send("DELETE /Files/:id", { id });
  }

  /** A wrong token from anyone but the owner locks the File's ownership. */
  validateOwnershipToken(id: string, ownershipToken: string) {
    const input = { id, json: { ownershipToken } };
    return this.#api.result("POST /Files/:id/ValidateOwnershipToken", answers.validity, input);
  }

  claimFile(id: string, ownershipToken: string) {
    const input = { id, json: { ownershipToken } };
    return this.#api.result("PATCH /Files/:id/ClaimOwnership", answers.ownershipToken, input);
  }

  regenerateOwnershipToken(id: string) {
    const input = { id, json: {} };
    return this.#api.result(
      "PATCH /Files/:id/RegenerateOwnershipToken",
      answers.ownershipToken,
      input,
    );
  }

  createChallenge() {
    return this.#api.result("POST /Challenges", answers.challenge, { json: {} });
  }

  getChallenge(id: string) {
    return this.#api.result("GET /Challenges/:id", answers.challenge, { id });
  }

  /** Gives `undefined` if nothing is new. Only one caller at a time may sync an Identity. */
  startSyncRun(seconds?: number) {
    return openSyncRun(this.#api, "ExternalEventSync", seconds);
  }

  getExternalEvents(syncRunId: string) {
    return this.#api.all("GET /SyncRuns/:id/ExternalEvents", answers.externalEvents, {
      id: syncRunId,
    });
  }

  /** An event with an `errorCode`, or without a result, is offered again, three times in all. */
  finishSyncRun(
    id: string,
    externalEventResults: { externalEventId: string; errorCode?: string }[],
  ) {
    const input = { id, json: { externalEventResults, datawalletModifications: [] } };
    return this.#api.result("PUT /SyncRuns/:id/FinalizeExternalEventSync", answers.syncEnd, input);
  }

  followPush(options: PushOptions): Promise<void> {
    return followPush(this.#session, options);
  }

  getTagCollection() {
    return this.#tags.get();
  }

  getAnnouncements(language: string) {
    const query = new URLSearchParams({ language });
    return this.#api.result("GET /Announcements", answers.announcements, { query });
  }

  async sendNotification(json: { recipients: string[]; code: string }): Promise<void> {
    await this.#api.send("POST /Notifications", { json });
  }

  startIdentityDeletion(lengthOfGracePeriodInDays?: number) {
    const json = { lengthOfGracePeriodInDays };
    return this.#api.result("POST /Identities/Self/DeletionProcesses", answers.deletionProcess, {
      json,
    });
  }

  listIdentityDeletions() {
    return this.#api.result("GET /Identities/Self/DeletionProcesses", answers.deletionProcesses);
  }

  getIdentityDeletion(id: string) {
    return this.#api.result("GET /Identities/Self/DeletionProcesses/:id", answers.deletionProcess, {
      id,
    });
  }

  cancelIdentityDeletion(id: string) {
    const route = "PUT /Identities/Self/DeletionProcesses/:id/Cancel";
    return this.#api.result(route, answers.deletionProcess, { id, json: {} });
  }
}
