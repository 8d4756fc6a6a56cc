import ipaddr from "ipaddr.js";
import type { Config } from "@/server/config/config";

/** Where the browser believes the console to be. Behind a proxy, that is not where we listen. */
export function originOf({ publicUrl, trustedProxies }: Config, headers: Headers): URL {
  if (publicUrl) return new URL(publicUrl);
  const forwarded = (name: string) => (trustedProxies > 0 ? listOf(headers, name)[0] : undefined);
  const protocol = forwarded("x-forwarded-proto") === "https" ? "https" : "http";
  const origin = `${protocol}://${forwarded("x-forwarded-host") ?? headers.get("host")}`;
  return new URL(URL.canParse(origin) ? origin : `${protocol}://localhost`);
}

/**
 * Each proxy appends the address that it was called from, so only the last entries can be believed.
 * An IPv6 address stands for its /64 network, all of which one subscriber controls.
 */
export function clientAddress(
  { trustedProxies }: Pick<Config, "trustedProxies">,
  headers: Headers,
  socketAddress = "",
): string {
  const chain = [...listOf(headers, "x-forwarded-for"), socketAddress];
  const entry = chain[Math.max(0, chain.length - 1 - trustedProxies)] ?? "";
  const text = entry.replace(/^\[(.+)\](:\d+)?$|^([\d.]+):\d+$/, "$1$3");
  if (!ipaddr.isValid(text)) return "unknown";
  const address = ipaddr.process(text);
  return address instanceof ipaddr.IPv6
    ? address.parts
        .slice(0, 4)
        .map((part) => part.toString(16))
        .join(":")
    : address.toString();
}

function listOf(headers: Headers, name: string): string[] {
  return (headers.get(name) ?? "")
    .split(",")
    .map((entry) => entry.trim())
    .filter(Boolean);
}
