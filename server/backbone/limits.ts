const MiB = 1024 * 1024;

/** What the operator of a Backbone may choose. */
export interface BackboneLimits {
  /** Per Identity, and per network address for calls without a login. Each replica counts alone. */
  requestsPerMinute: number;
  /** Ciphertext that one Identity may have stored at a time. */
  bytesPerIdentity: number;
  recipientsPerMessage: number;
  /** From one sender to one recipient. */
  unfetchedMessages: number;
  /** Ciphertext that one wallet in a browser may have stored at a time. */
  bytesPerWallet: number;
  /** New wallets in an hour from one network address. Each replica counts alone. */
  walletsPerAddress: number;
  /** New wallets in an hour through one code. */
  walletsPerCode: number;
}

export function withDefaultLimits(chosen: Partial<BackboneLimits> = {}): BackboneLimits {
  return {
    requestsPerMinute: chosen.requestsPerMinute ?? 60_000,
    bytesPerIdentity: chosen.bytesPerIdentity ?? 10_240 * MiB,
    recipientsPerMessage: chosen.recipientsPerMessage ?? 1,
    unfetchedMessages: chosen.unfetchedMessages ?? 20,
    bytesPerWallet: chosen.bytesPerWallet ?? 100 * MiB,
    walletsPerAddress: chosen.walletsPerAddress ?? 120,
    walletsPerCode: chosen.walletsPerCode ?? 1000,
  };
}

export const walletLimits = {
  callsPerMinute: 600,
  /** Of any call but those with a File or the copy. It bounds what a stranger can send to a Connector. */
  bodyBytes: 2 * MiB,
  /** Per network address: looking at a code, registering and recovering. */
  anonymousCallsPerMinute: 600,
  /** New wallets in an hour for each use that a code allows. One person may try several browsers. */
  walletsPerUse: 10,
  /** Wrong PINs before a lock, for each use that a code allows, and at most. */
  wrongPinsPerUse: 5,
  wrongPinsPerCode: 60,
} as const;

/** The official Backbone's sizes in decoded bytes, which clients rely on. */
export const maxBytes = {
  body: 20 * MiB,
  content: 10 * MiB,
  file: 15 * MiB,
  fileProperties: MiB,
  encryptedKey: 300,
  password: 200,
  ownerSignature: 512,
  cipherHash: 128,
  // These three are our own. They keep calls that no quota covers from filling memory or disk.
  anonymousBody: 16 * 1024,
  creationResponse: 16 * 1024,
  list: 4 * MiB,
} as const;

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;
