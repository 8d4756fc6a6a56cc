import type { LookupAddress } from "node:dns";
import { lookup } from "node:dns/promises";
import { isIP } from "node:net";
import ipaddr from "ipaddr.js";

export type Resolver = (hostname: string) => Promise<LookupAddress[]>;

export const systemResolver: Resolver = (hostname) => lookup(hostname, { all: true });

export class PrivateAddressError extends Error {
  readonly code = "PrivateAddress";
}

/** Only plain global unicast passes: not the IPv6 ranges that embed or translate to IPv4 either. */
export function isPublicAddress(address: string): boolean {
  const ip = ipaddr.process(address);
  return (
    ip.range() === "unicast" && (ip.kind() === "ipv4" || ip.match(ipaddr.parseCIDR("2000::/3")))
  );
}

/** The addresses of a URL's host, unless any of them is loopback, private, link-local or reserved. */
export async function publicAddressesOf(
  hostname: string,
  resolve: Resolver,
): Promise<LookupAddress[]> {
  const host = hostname.replace(/^\[|\]$/g, "");
  const family = isIP(host);
  const addresses = family ? [{ address: host, family }] : await resolve(host);
  if (!addresses.every(({ address }) => isPublicAddress(address))) throw new PrivateAddressError();
  return addresses;
}
