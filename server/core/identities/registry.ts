import type { Logger } from "pino";
import type { Row } from "@/server/db/client";
import { BackboneClient } from "@/protocol/backbone-client/client";
import { SYSTEM, type Actor, type Context, type Erasure } from "../context";
import { defaultSettings, type CoreSettings } from "../settings";
import { openIdentity, type IdentityHome } from "./identity";
import { backboneWatch } from "../backbone-watch";

/** The Identities that this process has opened, each with its one login to the Backbone. */
export class IdentityRegistry {
  readonly home: IdentityHome;
  readonly #settings: CoreSettings;
  readonly #log: Logger;
  readonly #erasure: Erasure;
  readonly #opened = new Map<number, Context>();

  constructor(home: IdentityHome, settings: CoreSettings, log: Logger, erasure: Erasure) {
    this.home = home;
    this.#settings = settings;
    this.#log = log;
    this.#erasure = erasure;
  }

  context(row: Row<"Identity">, actor: Actor = SYSTEM, correlationId?: string): Context {
    const ctx = this.#opened.get(row.id) ?? this.#open(row);
    return {
      ...ctx,
      actor,
      correlationId,
      backbone: ctx.backbone.withCorrelationId(correlationId),
    };
  }

  #open(row: Row<"Identity">): Context {
    const { database, vault, connection, now } = this.home;
    const { identity, login } = openIdentity(this.home, row);
    const watched = backboneWatch({ identity, database, now, log: this.#log });
    const ctx: Context = {
      identity,
      database,
      db: database.read,
      vault,
      now,
      actor: SYSTEM,
      backbone: watched(BackboneClient.for(connection, login)),
      log: this.#log,
      erasure: this.#erasure,
      // A practice person behaves like an App, however the operator's Connector is set up.
      settings: identity.isSandbox ? defaultSettings : this.#settings,
    };
    this.#opened.set(row.id, ctx);
    return ctx;
  }
}
