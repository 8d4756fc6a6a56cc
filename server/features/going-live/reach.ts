import ipaddr from "ipaddr.js";

/** Who can answer a code that leads to a Backbone. */
export type Reach = "thisMachine" | "localNetwork" | "plainHttp" | "everyone";

export function reachOf(backboneUrl: string): Reach {
  const { protocol, hostname } = new URL(backboneUrl);
  const host = hostname.replace(/^\[|\]$/g, "");
  const range = ipaddr.isValid(host) ? ipaddr.process(host).range() : "unicast";
  if (range === "loopback" || /(^|\.)localhost$/.test(host)) return "thisMachine";
  if (range !== "unicast" || host.endsWith(".local")) return "localNetwork";
  return protocol === "https:" ? "everyone" : "plainHttp";
}
