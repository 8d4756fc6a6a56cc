import assert from "node:assert/strict";
import { BackboneClient } from "@/protocol/backbone-client/client";
import type { BackboneConnection } from "@/protocol/backbone-client/connection";
import { registerIdentity } from "@/protocol/backbone-client/registration";
import { generateIdentity, type OwnIdentity } from "@/protocol/crypto/identity";
import type { RelationshipKeys } from "@/protocol/crypto/key-agreement";
import { openMessage, type SealedMessage, sealMessage } from "@/protocol/crypto/message";

/** An Identity that is only cryptography and Backbone calls: it stores and validates nothing. */
export class BareIdentity {
  /** Time spent in `crypto` so far. */
  cryptoMs = 0;
  /** By peer. */
  readonly keys = new Map<string, RelationshipKeys>();
  #counter = 0;

  static async create(connection: BackboneConnection): Promise<BareIdentity> {
    const identity = generateIdentity("localhost");
    const backbone = BackboneClient.for(connection, await registerIdentity(connection, identity));
    return new BareIdentity(identity, backbone);
  }

  private constructor(
    readonly identity: OwnIdentity,
    readonly backbone: BackboneClient,
  ) {}

  get address(): string {
    return this.identity.address;
  }

  crypto<T>(work: () => T): T {
    const startedAt = performance.now();
    const result = work();
    this.cryptoMs += performance.now() - startedAt;
    return result;
  }

  send(address: string, content: unknown) {
    const recipients = [{ address, keys: this.#keysFor(address), counter: ++this.#counter }];
    const draft = { content, recipients, createdAt: new Date().toISOString(), attachments: [] };
    return this.backbone.sendMessage(this.crypto(() => sealMessage(draft)));
  }

  open(message: SealedMessage & { createdBy: string }): unknown {
    return this.crypto(() => openMessage(message, this.address, this.#keysFor(message.createdBy)))
      .content;
  }

  #keysFor(peer: string): RelationshipKeys {
    const keys = this.keys.get(peer);
    assert(keys, `There is no Relationship with ${peer}.`);
    return keys;
  }
}
