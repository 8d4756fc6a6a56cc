import { createInterface } from "node:readline/promises";
import { PairlineError } from "@/protocol/content/errors";
import type { Config } from "@/server/config/config";
import type { Context } from "@/server/core/context";
import {
  cancelDeletion,
  findActiveDeletion,
  startDeletion,
} from "@/server/core/identities/deletion";
import { OPERATOR_SLOT, type IdentityHome } from "@/server/core/identities/identity";
import { IdentityRegistry } from "@/server/core/identities/registry";
import { defaultSettings } from "@/server/core/settings";
import { erasure } from "@/server/features/privacy/erasure";
import { connectToBackbone } from "@/server/network/backbone-http";
import { backboneCredentials } from "@/server/runtime/embedded-backbone";
import { createLogger } from "@/server/runtime/logger";
import { openStore, type Store } from "@/server/runtime/open-store";
import { localUrl } from "@/server/runtime/urls";
import { auditCommand } from "./backup";

export function showStatus(config: Config): Promise<void> {
  return asOperator(config, async (ctx) => {
    console.log(`Address: ${ctx.identity.address}`);
    const deletion = await findActiveDeletion(ctx);
    console.log(
      deletion ? deadline(deletion.gracePeriodEndsAt) : "This Identity is not being deleted.",
    );
  });
}

export function initDeletion(config: Config, { yes }: { yes?: true }): Promise<void> {
  return asOperator(config, async (ctx, store) => {
    // A script that was written for the official Connector has no terminal, and is not asked.
    if (!yes && process.stdin.isTTY && !(await confirmed(ctx.identity.address))) {
      return console.log("Nothing was changed.");
    }
    const { gracePeriodEndsAt } = await startDeletion(ctx);
    await auditCommand(store.database, "identity.startDeletion");
    console.log(deadline(gracePeriodEndsAt));
  });
}

export function keepIdentity(config: Config): Promise<void> {
  return asOperator(config, async (ctx, store) => {
    await cancelDeletion(ctx);
    await auditCommand(store.database, "identity.cancelDeletion");
    console.log("The deletion is cancelled, and the contacts have been told.");
  });
}

function deadline(end = "the end of the grace period"): string {
  return `This Identity will be deleted at ${end}. Until then, pairline identityDeletion cancel keeps it.`;
}

async function confirmed(address: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const answer = await terminal.question(
    `All contacts are told at once that ${address} will be deleted. Type "delete" to go on: `,
  );
  terminal.close();
  return answer.trim() === "delete";
}

/** Works beside a running server. With the embedded Backbone, that server has to run. */
async function asOperator(
  config: Config,
  work: (ctx: Context, store: Store) => Promise<void>,
): Promise<void> {
  const store = await openStore(config, { shared: true });
  let connection: IdentityHome["connection"] | undefined;
  try {
    const row = await store.database.read.identity.findUnique({ where: { slot: OPERATOR_SLOT } });
    if (!row) {
      const message = "The database holds no Identity yet. The first start creates one.";
      throw new PairlineError("error.pairline.noIdentity", message);
    }
    const { url, embedded } = config.backbone;
    connection = connectToBackbone({
      baseUrl: url ?? row.backboneUrl,
      reachAt: url || embedded.port === 0 ? undefined : localUrl(embedded.host, embedded.port),
      ...(await backboneCredentials(store, config)),
    });
    const home = { ...store, connection, addressHost: "", now: () => new Date() };
    const registry = new IdentityRegistry(home, defaultSettings, createLogger(config), erasure);
    await work(registry.context(row, { kind: "system", name: "cli" }), store);
  } finally {
    await connection?.close();
    await store.database.close();
  }
}
