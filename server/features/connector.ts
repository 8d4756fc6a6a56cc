import type { Actor, Context } from "@/server/core/context";
import type { Worker } from "@/server/db/worker";
import type { Sandbox } from "./sandbox/sandbox";

export interface Health {
  database: boolean;
  backboneConnection: boolean;
  backboneAuthentication: boolean;
}

/** A running Connector, as the APIs see it. `runtime/open-connector.ts` builds it. */
export interface Connector {
  /** The Context of the operator's Identity. */
  operator(actor?: Actor, correlationId?: string): Context;
  readonly sandbox: Sandbox;
  readonly now: () => Date;
  health(): Promise<Health>;
  /** Starts sync, outbox and expiry, and the given Workers, on whichever replica leads. */
  start(workers?: readonly Worker[]): void;
  /** Lets the Workers finish their round. The database stays open. */
  close(): Promise<void>;
}
