import type { Logger } from "pino";
import { BackboneClient } from "@/protocol/backbone-client/client";
import type { BackboneConnection } from "@/protocol/backbone-client/connection";
import { isBackboneError } from "@/protocol/backbone-client/errors";
import { whileAlone } from "@/server/backup/exclusive-access";
import { OPERATOR_SLOT, type IdentityHome } from "@/server/core/identities/identity";
import { IdentityRegistry } from "@/server/core/identities/registry";
import type { CoreSettings } from "@/server/core/settings";
import type { Row } from "@/server/db/client";
import { erasure } from "../privacy/erasure";
import type { Account } from "./account";
import type { Report } from "./report";
import { refusal } from "./source";
import { assertEmpty, writeStore, type Transfer } from "./write-store";

/** An Identity cannot move, so the configured Backbone has to be its own, and has to let it in. */
export async function checkBackbone(
  { address, secrets }: Account,
  connection: BackboneConnection,
  addressHost: string,
): Promise<void> {
  const { baseUrl } = connection;
  const [, , host] = address.split(":");
  // Checked first, so that the password goes to no other Backbone.
  if (host !== addressHost) {
    throw refusal(
      "otherBackbone",
      `The Identity ${address} lives on the Backbone ${host}, not on ${baseUrl}. Keep transportLibrary.baseUrl, and addressGenerationHostnameOverride if it was set.`,
    );
  }
  try {
    await BackboneClient.for(connection, secrets).checkLogin();
  } catch (cause) {
    if (!isBackboneError(cause, "noAuthGrant")) throw cause;
    throw refusal(
      "otherBackbone",
      `The Backbone at ${baseUrl} refuses the login of ${address}. Check platformClientId and platformClientSecret. Do not simply try again: three wrong passwords lock a login.`,
      cause,
    );
  }
}

export interface ImportOptions extends Omit<Transfer, "identity"> {
  home: IdentityHome;
  settings: CoreSettings;
  log: Logger;
}

/** Takes over an official Connector's Identity and data: all of it, or nothing. */
export function importConnector({
  home,
  settings,
  log,
  ...transfer
}: ImportOptions): Promise<Report> {
  const { address, secrets, createdAt, lastSyncAt } = transfer.account;
  const identity: Row<"Identity"> = {
    id: 1,
    slot: OPERATOR_SLOT,
    name: null,
    address,
    backboneUrl: home.connection.baseUrl,
    sealedSecrets: home.vault.seal(secrets),
    createdAt,
    readyAt: home.now(),
    lastSyncAt,
  };
  const ctx = new IdentityRegistry(home, settings, log, erasure).context(identity);
  return whileAlone(home.database, async () => {
    await assertEmpty(home.database.read);
    return writeStore(ctx, { ...transfer, identity });
  });
}
