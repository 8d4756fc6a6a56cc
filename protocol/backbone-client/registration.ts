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
  const { id, expiresAt } = readAnswer(
    answers.challenge,
    await connection.send({ method: "POST", route: "/api/v2/Challenges", json: {} }),
  ).result;
  const signed = sealChallenge(
    { id, expiresAt, type: "Identity" },
    identity.identityKeys.secretKey,
  );
  // The fixed end meets the official Backbone's demand for all four kinds of character.
  const password = `${randomText(44)}aA1!`;

  const { address, device } = await create(connection, {
    clientId: connection.clientId,
    clientSecret: connection.clientSecret,
    identityPublicKey: packPublicKey(identity.identityKeys.publicKey),
    devicePassword: password,
    identityVersion: 1,
    signedChallenge: { challenge: signed.challengeString, signature: signed.signature },
  });
  if (address !== identity.address) {
    throw new PairlineError(
      "error.pairline.backbone.addressHost",
      `The Backbone names this Identity ${address}, but we expected ${identity.address}; use the Backbone's public URL.`,
    );
  }
  return { deviceId: device.id, username: device.username, password };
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
