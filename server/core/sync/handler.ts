import type {
  BackboneMessage,
  BackboneRelationship,
  ExternalEvent,
} from "@/protocol/backbone-client/responses";
import type { Context, Step } from "../context";
import type { SetAside } from "../object-schemas";

export type Payload = ExternalEvent["payload"];

/** What was fetched for a whole batch of events with one call each. */
export interface Prefetched {
  messages: Map<string, BackboneMessage>;
  relationships: Map<string, BackboneRelationship>;
}

/** An event with everything fetched, ready to be applied in one Step. */
export interface PreparedEvent {
  /** The Step locks only this peer, or else this key. Without either, it takes the wide lock. */
  peer?: string;
  key?: string;
  /** For a Message: when it reached the Backbone, which gives its place among its sender's. */
  sentAt?: Date;
  /** `followsGap` tells that an earlier Message, of an unknown sender, could not be fetched. */
  apply: (step: Step, followsGap?: boolean) => Promise<void>;
}

export interface Handler {
  /** What the event is about, and which field of its payload has that object's id. */
  about: SetAside["kind"];
  idField: keyof Payload;
  prefetch?: keyof Prefetched;
  /** Gives nothing if the event asks for nothing. */
  prepare(
    ctx: Context,
    id: string,
    payload: Payload,
    prefetched: Prefetched,
  ): Promise<PreparedEvent | undefined>;
}
