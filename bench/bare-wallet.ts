import { BackboneClient } from "@/protocol/backbone-client/client";
import type { BackboneConnection, Call } from "@/protocol/backbone-client/connection";
import type { PushOptions } from "@/protocol/backbone-client/push";
import { generateDevicePassword, proveKey } from "@/protocol/backbone-client/registration";
import { Session } from "@/protocol/backbone-client/session";
import { generateIdentity } from "@/protocol/crypto/identity";
import { generateId } from "@/protocol/crypto/ids";
import { parseReference } from "@/protocol/crypto/reference";
import { sealCreation } from "@/protocol/crypto/relationship-creation";
import { openCreationResponse } from "@/protocol/crypto/relationship-response";
import { openTemplate } from "@/protocol/crypto/template";
import { walletCall } from "@/wallet/engine/wallet-calls";
import { responseWith, type Values } from "./content";

/** Opens a code. It makes the calls of the wallet in the browser, but stores and validates nothing. */
export async function bareWallet(
  connection: BackboneConnection,
  code: string,
  number: number,
  push: Omit<PushOptions, "onWake">,
) {
  const headers = {
    "x-forwarded-for": `10.${number >> 16}.${(number >> 8) & 255}.${number & 255}`,
  };
  const anonymous = { send: (call: Call) => connection.send({ ...call, headers }) };
  const { id, key } = parseReference(code);
  const template = await walletCall(anonymous, "POST /Codes/:id", {}, id);
  const identity = generateIdentity(template.addressHost);
  let onWake = () => undefined as void;
  const nextWake = () => new Promise<void>((resolve) => (onWake = resolve));

  async function register(): Promise<Session> {
    const password = generateDevicePassword();
    const json = {
      ...(await proveKey(connection, identity)),
      devicePassword: password,
      templateId: id,
    };
    const { username } = await walletCall(anonymous, "POST /Identities", json);
    return new Session(connection, { username, password });
  }

  function listen(client: BackboneClient): Promise<void> {
    void client.followPush({ ...push, onWake: () => onWake() });
    return nextWake();
  }

  /** Registers, applies, and returns once it has opened the acceptance. */
  async function answer(values: Values): Promise<void> {
    const response = responseWith(identity.address, generateId("REQ"), values);
    const { creationContent, handshakeKeys } = sealCreation(
      identity,
      { id, templatePublicKey: openTemplate(template, key).templatePublicKey },
      { "@type": "RelationshipCreationContent", response },
    );
    const session = await register();
    const json = { relationshipTemplateId: id, creationContent };
    const created = await walletCall(session, "POST /Relationships", json);

    const client = new BackboneClient(session);
    for (let woken = listen(client); ;) {
      await woken;
      woken = nextWake();
      const run = await client.startSyncRun();
      if (run) {
        const events = await client.getExternalEvents(run.id);
        await client.finishSyncRun(
          run.id,
          events.map((event) => ({ externalEventId: event.id })),
        );
      }
      const [relationship] = await client.getRelationships([created.id]);
      if (relationship?.status === "Active")
        return void openCreationResponse(relationship, handshakeKeys);
    }
  }

  return { answer, idle: async () => listen(new BackboneClient(await register())) };
}
