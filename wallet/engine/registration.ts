import { BackboneClient } from "@/protocol/backbone-client/client";
import { generateDevicePassword, proveKey } from "@/protocol/backbone-client/registration";
import type { Session } from "@/protocol/backbone-client/session";
import { generateIdentity, type OwnIdentity } from "@/protocol/crypto/identity";
import type { Engine } from "./engine";
import { WalletError } from "./problems";
import type { CodeAccess } from "./state";
import { walletCall } from "./wallet-calls";

/** The keys are made on the device, and need no connection. */
export async function ensureIdentity(engine: Engine, addressHost: string): Promise<OwnIdentity> {
  const { identity } = await engine.read();
  return (
    identity ??
    engine.update((state) => {
      state.device ??= { password: generateDevicePassword(), recoveries: 0 };
      return (state.identity ??= generateIdentity(addressHost));
    })
  );
}

/** Registers the wallet through a code, unless that is done. It does not use the code up. */
export async function ensureRegistered(
  engine: Engine,
  { templateId, password }: CodeAccess,
): Promise<void> {
  await engine.inTurn("registration", async () => {
    const { identity, device } = await engine.read();
    if (!identity || !device || device.username) return;
    const proof = await proveKey(engine.connection, identity);
    const json = { ...proof, devicePassword: device.password, templateId, password };
    const { username } = await walletCall(engine.connection, "POST /Identities", json);
    await engine.update((state) => {
      if (state.device?.password === device.password) state.device.username = username;
    });
  });
}

export function sessionOf(engine: Engine): Session {
  const session = engine.session();
  if (!session) throw new WalletError({ kind: engine.state.end ? "walletGone" : "contactPending" });
  return session;
}

export function clientOf(engine: Engine): BackboneClient {
  return new BackboneClient(sessionOf(engine));
}
