import { PairlineError } from "@/protocol/content/errors";
import type { Row } from "@/server/db/client";
import type { Database } from "@/server/db/database";
import { pause } from "@/server/db/pause";
import type { Vault } from "@/server/db/vault";
import type { BackboneClient } from "@/protocol/backbone-client/client";
import type { BackboneConnection } from "@/protocol/backbone-client/connection";
import { isBackboneError } from "@/protocol/backbone-client/errors";
import { registerIdentity } from "@/protocol/backbone-client/registration";
import { generateIdentity, type OwnIdentity as KeyedIdentity } from "@/protocol/crypto/identity";

export const OPERATOR_SLOT = "operator";

export interface OwnIdentity extends KeyedIdentity {
  id: number;
  /** A practice person's name. The operator has none. */
  name?: string;
  isSandbox: boolean;
  deviceId: string;
  backboneUrl: string;
}

interface Secrets extends Omit<KeyedIdentity, "address"> {
  deviceId: string;
  username: string;
  password: string;
}

/** What it takes to create Identities and to open stored ones. */
export interface IdentityHome {
  database: Database;
  vault: Vault;
  connection: BackboneConnection;
  /** The host name in addresses. */
  addressHost: string;
  now: () => Date;
}

/** Dying before the row is stored leaves an Identity on the Backbone that nobody knows or misses. */
export async function createIdentity(
  home: IdentityHome,
  slot: string,
  name?: string,
): Promise<Row<"Identity">> {
  const { address, ...keys } = generateIdentity(home.addressHost);
  const login = await registerIdentity(home.connection, { address, ...keys });
  const sealedSecrets = home.vault.seal({ ...keys, ...login } satisfies Secrets);
  const backboneUrl = home.connection.baseUrl;
  return home.database.transaction((tx) =>
    tx.identity.create({
      data: { slot, name, address, backboneUrl, sealedSecrets, createdAt: home.now() },
    }),
  );
}

export function openIdentity(home: IdentityHome, row: Row<"Identity">) {
  const { username, password, ...secrets } = home.vault.open<Secrets>(row.sealedSecrets);
  const identity: OwnIdentity = {
    ...secrets,
    id: row.id,
    address: row.address,
    name: row.name ?? undefined,
    isSandbox: row.slot !== OPERATOR_SLOT,
    backboneUrl: home.connection.baseUrl,
  };
  return { identity, login: { username, password } };
}

/** The second half of creating an Identity. It is repeated at each start until it has succeeded. */
export async function finishSetUp(
  home: IdentityHome,
  id: number,
  backbone: BackboneClient,
): Promise<void> {
  await backbone.finishSetUp();
  await home.database.transaction((tx) =>
    tx.identity.update({ where: { id }, data: { readyAt: home.now() } }),
  );
}

const LOGIN_TIMEOUT_MS = 3000;

/**
 * Refuses data that was made on another Backbone. The same Backbone may have moved to another port,
 * or from localhost to a public URL, which our login proves. One that is merely down does not keep the console from starting.
 */
export async function assertSameBackbone(
  home: IdentityHome,
  row: Row<"Identity">,
  backbone: BackboneClient,
): Promise<void> {
  const { baseUrl } = home.connection;
  const foreign = (detail: string, cause?: unknown) =>
    new PairlineError("error.pairline.otherBackbone", detail, { cause });
  const moved = `This data belongs to the Backbone at ${row.backboneUrl}, not to ${baseUrl}; use that Backbone, or another data folder or database.`;

  if (row.backboneUrl !== baseUrl) {
    const isOn = (host: string) => row.address.startsWith(`did:e:${host}:`);
    if (!isOn(home.addressHost) && !isOn("localhost")) throw foreign(moved);
    await backbone.checkLogin().catch((cause: unknown) => Promise.reject(foreign(moved, cause)));
    await home.database.transaction((tx) =>
      tx.identity.updateMany({ data: { backboneUrl: baseUrl } }),
    );
    return;
  }

  const answered = new AbortController();
  const login = backbone.checkLogin().catch((error: unknown) => error);
  const failure = await Promise.race([login, pause(LOGIN_TIMEOUT_MS, answered.signal)]);
  answered.abort();
  if (isBackboneError(failure, "noAuthGrant")) {
    throw foreign(
      `The Backbone at ${baseUrl} refuses our login, so either the client id and secret are wrong or this data belongs to another Backbone.`,
      failure,
    );
  }
}
