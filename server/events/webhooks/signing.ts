import sodium from "sodium-native";
import { Webhook } from "standardwebhooks";

/** How long a replaced secret goes on signing, so that the receiver can change over without a gap. */
const OVERLAP_MS = 24 * 3_600_000;
const MAX_SECRETS = 5;

export interface SigningSecret {
  secret: string;
  expiresAt?: string;
}

export function generateSigningSecret(): SigningSecret {
  const key = Buffer.alloc(32);
  sodium.randombytes_buf(key);
  return { secret: `whsec_${key.toString("base64")}` };
}

export function validSecrets(secrets: SigningSecret[], now: Date): SigningSecret[] {
  return secrets.filter(({ expiresAt }) => !expiresAt || new Date(expiresAt) > now);
}

export function rotated(secrets: SigningSecret[], now: Date): SigningSecret[] {
  const expiresAt = new Date(now.getTime() + OVERLAP_MS).toISOString();
  const retiring = validSecrets(secrets, now).map((old) => ({ expiresAt, ...old }));
  return [generateSigningSecret(), ...retiring].slice(0, MAX_SECRETS);
}

/** The three headers of Standard Webhooks, with a signature for each valid secret. */
export function signatureHeaders(secrets: SigningSecret[], id: string, body: string, now: Date) {
  return {
    "webhook-id": id,
    "webhook-timestamp": String(Math.floor(now.getTime() / 1000)),
    "webhook-signature": validSecrets(secrets, now)
      .map(({ secret }) => new Webhook(secret).sign(id, now, body))
      .join(" "),
  };
}
