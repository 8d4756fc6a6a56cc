import type { Logger } from "pino";
import { PairlineError } from "@/protocol/content/errors";
import type { Row } from "@/server/db/client";
import type { Database } from "@/server/db/database";
import type { Vault } from "@/server/db/vault";
import { runWhileLeading } from "@/server/db/worker";
import { type BackboneHttpOptions, connectToBackbone } from "@/server/network/backbone-http";
import { isAddressHost } from "@/protocol/crypto/address";
import { erasure } from "@/server/features/privacy/erasure";
import { sandboxWorker } from "@/server/features/sandbox/worker";
import {
  assertSameBackbone,
  createIdentity,
  finishSetUp,
  OPERATOR_SLOT,
} from "@/server/core/identities/identity";
import { IdentityRegistry } from "@/server/core/identities/registry";
import { eraseAgain } from "@/server/core/restored/erase-again";
import { inTime } from "@/server/features/health/warnings";
import { Sandbox } from "@/server/features/sandbox/sandbox";
import { defaultSettings, type CoreSettings } from "@/server/core/settings";
import type { Connector } from "@/server/features/connector";
import { identityWorkers } from "@/server/core/workers";

const HEALTH_TIMEOUT_MS = 5000;

export interface ConnectorOptions {
  database: Database;
  vault: Vault;
  backbone: BackboneHttpOptions;
  log: Logger;
  settings?: Partial<CoreSettings>;
  sandbox?: boolean;
  /** The host name in addresses, if it is not that of the Backbone's URL. */
  addressHost?: string;
  allowIdentityCreation?: boolean;
  now?: () => Date;
}

/** Opens the operator's Identity, and creates it on the first start. */
export async function openConnector(options: ConnectorOptions): Promise<Connector> {
  const { database, vault, log, now = () => new Date() } = options;
  const addressHost = options.addressHost ?? new URL(options.backbone.baseUrl).hostname;
  assertUsableHost(addressHost);

  const connection = connectToBackbone(options.backbone);
  const home = { database, vault, connection, addressHost, now };
  const registry = new IdentityRegistry(
    home,
    { ...defaultSettings, ...options.settings },
    log,
    erasure,
  );
  const row = await database
    .exclusively("identity", () => openOperator(registry, options.allowIdentityCreation ?? true))
    .catch(async (error: unknown) => {
      await connection.close();
      throw error;
    });

  const ctx = registry.context(row);
  await eraseAgain(ctx);
  const sandbox = new Sandbox(registry, options.sandbox ?? false);
  const stop = new AbortController();
  let working: Promise<void> | undefined;

  return {
    operator: (actor, correlationId) => registry.context(row, actor, correlationId),
    sandbox,
    now,

    async health() {
      const [database, backboneConnection, backboneAuthentication] = await Promise.all([
        succeeds(ctx.db.identity.count()),
        succeeds(connection.checkHealth()),
        succeeds(ctx.backbone.checkLogin()),
      ]);
      return { database, backboneConnection, backboneAuthentication };
    },

    start(workers = []) {
      const practice = sandbox.isEnabled ? [sandboxWorker(ctx, sandbox)] : [];
      working ??= runWhileLeading(
        ctx,
        [...identityWorkers(ctx), ...practice, ...workers],
        stop.signal,
      );
    },

    async close() {
      stop.abort();
      await working;
      await connection.close();
    },
  };
}

async function openOperator(
  registry: IdentityRegistry,
  mayCreate: boolean,
): Promise<Row<"Identity">> {
  const { home } = registry;
  const stored = await home.database.read.identity.findUnique({ where: { slot: OPERATOR_SLOT } });
  if (stored) await assertSameBackbone(home, stored, registry.context(stored).backbone);
  if (!stored && !mayCreate) {
    throw new PairlineError(
      "error.pairline.noIdentity",
      "The database holds no Identity, and transportLibrary.allowIdentityCreation forbids creating one.",
    );
  }

  const row = stored ?? (await createIdentity(home, OPERATOR_SLOT));
  if (!row.readyAt) await finishSetUp(home, row.id, registry.context(row).backbone);
  return row;
}

function assertUsableHost(host: string): void {
  if (isAddressHost(host)) return;
  throw new PairlineError(
    "error.pairline.backbone.addressHost",
    `The Backbone's host ${host} cannot be part of an enmeshed address; name it localhost or by a domain name of at most 46 characters.`,
  );
}

async function succeeds(check: Promise<unknown>): Promise<boolean> {
  return (
    (await inTime(
      check.then(() => true),
      HEALTH_TIMEOUT_MS,
    )) ?? false
  );
}
