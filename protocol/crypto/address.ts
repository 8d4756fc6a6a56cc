import { fromBase64Url, toHex, toUtf8 } from "./encoding";
import { sha256, sha512 } from "./primitives";

// Format and source: docs/protocol.md#addresses

const MAX_HOST_LENGTH = 46;
const ADDRESS = /^did:e:([A-Za-z0-9.-]{1,46}):dids:[0-9a-f]{22}$/;

/** `host` is the Backbone's host name, without a port. */
export function deriveAddress(publicKey: string, host: string): string {
  const fingerprint = toHex(sha256(sha512(fromBase64Url(publicKey))).subarray(0, 10));
  const stem = `did:e:${host}:dids:${fingerprint}`;
  return stem + checksum(stem);
}

/** Checks the form and the checksum. */
export function isAddress(text: string): boolean {
  return ADDRESS.test(text) && text.endsWith(checksum(text.slice(0, -2)));
}

export function isAddressOf(publicKey: string, address: string): boolean {
  const host = ADDRESS.exec(address)?.[1];
  return host !== undefined && deriveAddress(publicKey, host) === address;
}

/** Official peers refuse an address whose host is an IP address or a name without a dot. */
export function isAddressHost(host: string): boolean {
  if (host.length > MAX_HOST_LENGTH) return false;
  return host === "localhost" || /^([a-z0-9-]+\.)+[a-z]{2,}$/i.test(host);
}

function checksum(stem: string): string {
  return toHex(sha256(toUtf8(stem)).subarray(0, 1));
}
