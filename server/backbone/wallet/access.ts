import type { Backbone, Caller } from "../context";
import { forbidden, Refusal } from "../errors";
import { maxBytes, walletLimits } from "../limits";
import { type Call, openRoute, type Reply, route, type Route } from "../route";
import { identityAt } from "../statements";

/**
 * What a wallet may call besides its own routes and the open ones. Anyone with a code can get a
 * wallet, so it makes no templates or Tokens: those would be codes through which others register.
 */
const OFFICIAL_ROUTES = new Set<Route["signature"]>([
  "GET /api/v1/sse",
  "POST /api/v2/SyncRuns",
  "GET /api/v2/SyncRuns/:id/ExternalEvents",
  "PUT /api/v2/SyncRuns/:id/FinalizeExternalEventSync",
  "GET /api/v2/Relationships",
  "PUT /api/v2/Relationships/:id/Revoke",
  "PUT /api/v2/Relationships/:id/Terminate",
  "PUT /api/v2/Relationships/:id/Reactivate/Accept",
  "PUT /api/v2/Relationships/:id/Decompose",
  "POST /api/v2/Messages",
  "GET /api/v2/Messages/:id",
  "POST /api/v2/Files",
  "GET /api/v2/Files/:id",
  "GET /api/v2/Files/:id/Metadata",
  "DELETE /api/v2/Files/:id",
  "POST /api/v2/Files/:id/ValidateOwnershipToken",
  "PATCH /api/v2/Files/:id/ClaimOwnership",
  "POST /api/v2/Identities/Self/DeletionProcesses",
]);

const BASE = "/api/v2/Wallet";

type Method = "POST" | "PUT";

export function maxWalletBody({ signature }: Route): number {
  const isLarge = signature === "POST /api/v2/Files" || signature === `PUT ${BASE}/Copy`;
  return isLarge ? maxBytes.body : walletLimits.bodyBytes;
}

/** A recovery retires the earlier device at once, so its access token is checked on every call. */
export async function admitWallet(
  { database, rates, now }: Backbone,
  { address, deviceId }: Caller,
  { signature, isOpen }: Route,
): Promise<void> {
  rates.walletCalls.admit(address, now());
  if (!isOpen && !OFFICIAL_ROUTES.has(signature) && !signature.includes(BASE)) {
    throw forbidden("A wallet cannot use this route.");
  }
  const [identity] = await database.read.query(identityAt(address));
  if (identity?.deviceId !== deviceId) {
    throw new Refusal(401, "unauthorized", "This device no longer has the wallet.");
  }
}

export function walletRoute(
  method: Method,
  path: string,
  handle: (call: Call) => Promise<Reply>,
): Route {
  return route(`${method} ${BASE}${path}`, (call) => {
    if (!call.caller.isWallet) throw forbidden("This route is for wallets.");
    return handle(call);
  });
}

/** For a wallet that has no login yet, or no longer. */
export function openWalletRoute(
  path: string,
  handle: (call: Call<Caller | undefined>) => Promise<Reply>,
): Route {
  return openRoute(`POST ${BASE}${path}`, (call) => {
    const { backbone, caller, network } = call;
    if (!caller) backbone.rates.anonymousWalletCalls.admit(network(), backbone.now());
    return handle(call);
  });
}

/** The wallet words each of these codes itself. */
export function walletRefusal(name: string, message: string, data?: object): Refusal {
  return new Refusal(400, `wallet.${name}`, message, { data });
}
