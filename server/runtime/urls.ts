import { isIPv6 } from "node:net";
import type { Config } from "@/server/config/config";

/** How this machine reaches a port that it listens on. */
export function localUrl(host: string, port: number): string {
  if (host === "0.0.0.0" || host === "::") return `http://127.0.0.1:${port}`;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

/** Where to tell a person that the console is. */
export function consoleUrl({
  publicUrl,
  host,
  port,
}: Pick<Config, "publicUrl" | "host" | "port">): string {
  return publicUrl ?? localUrl(host, port);
}
