import { PairlineError } from "@/protocol/content/errors";
import { sealChallenge } from "@/protocol/crypto/challenge";
import type { OwnIdentity } from "@/protocol/crypto/identity";
import { randomText } from "@/protocol/crypto/ids";
import { packPublicKey } from "@/protocol/crypto/keys";
import { answers } from "./responses";
import { type BackboneConnection, readAnswer } from "./connection";
import { isBackboneError } from "./errors";
import type { DeviceCredentials } from "./session";

/**
 * Makes an Identity known to the Backbone; `BackboneClient.finishSetUp` must follow. If the answer
 * is lost, so is the login name: generate another Identity then, as nobody knows this one yet.
 */
export async function registerIdentity(
  connection: BackboneConnection,
  identity: OwnIdentity,
): Promise<DeviceCredentials & { deviceId: string }> {
  const password = generateDevicePassword();
  const { address, device } = await create(connection, {
    ...(await proveKey(connection, identity)),
    clientId: connection.clientId,
    clientSecret: connection.clientSecret,
    devicePassword: password,
    identityVersion: 1,
  });
  if (address !== identity.address) {
    throw new PairlineError(
      "error.pairline.backbone.addressHost",
      `The Backbone names this Identity ${address}, but we expected ${identity.address}; use the Backbone's public URL.`,
    );
  }
  return { deviceId: device.id, username: device.username, password };
}

export function generateDevicePassword(): string {
  // The fixed end meets the official Backbone's demand for all four kinds of character.
  return `${randomText(44)}aA1!`;
}

/** The fields of a registration that show that the caller holds the Identity's key. */
export async function proveKey(connection: BackboneConnection, { identityKeys }: OwnIdentity) {
  const { id, expiresAt } = readAnswer(
    answers.challenge,
    await connection.send({ method: "POST", route: "/api/v2/Challenges", json: {} }),
  ).result;
  const signed = sealChallenge({ id, expiresAt, type: "Identity" }, identityKeys.secretKey);
  return {
    identityPublicKey: packPublicKey(identityKeys.publicKey),
    signedChallenge: { challenge: signed.challengeString, signature: signed.signature },
  };
}

async function create(connection: BackboneConnection, json: object) {
  const answer = await connection.send({ method: "POST", route: "/api/v2/Identities", json });
  try {
    return readAnswer(answers.identity, answer).result;
  } catch (cause) {
    if (!isBackboneError(cause, "unauthorized")) throw cause;
    throw new PairlineError(
      "error.transport.general.platformClientInvalid",
      `The Backbone at ${connection.baseUrl} does not accept our client id and secret.`,
      { cause },
    );
  }
}
