import { isIPv4 } from "node:net";
import { networkInterfaces } from "node:os";
import type { Config } from "@/server/config/config";
import { configError } from "@/server/config/config-error";

type Interfaces = Record<string, { address: string; internal: boolean }[] | undefined>;

/** Bridges and tunnels, which a phone on the same Wi-Fi cannot reach. */
const VIRTUAL = /^(docker|br-|veth|virbr|vmnet|vboxnet|tun|utun|wg|tailscale|vEthernet)/;

/**
 * Opens the embedded Backbone, and with it the wallet, to the local network. The console stays
 * where it is. Without an address, this machine's own is looked up.
 */
export function onLocalNetwork(
  config: Config,
  address: string | true,
  interfaces: Interfaces = networkInterfaces(),
): Config {
  const { backbone } = config;
  const refuse = (message: string) => configError(["--lan"], message);
  if (backbone.url) throw refuse("It opens the embedded Backbone, but another one is configured.");
  if (backbone.embedded.publicUrl)
    throw refuse("PAIRLINE_BACKBONE_PUBLIC_URL already says where phones go. Use one of the two.");
  if (backbone.embedded.port === 0)
    throw refuse("Codes need a fixed port. Set PAIRLINE_BACKBONE_PORT.");

  const own = address === true ? ownAddress(interfaces) : address;
  if (!own) throw refuse("This machine is on no network. Connect it, or name its address.");
  if (!isIPv4(own)) throw refuse("Expected this machine's IPv4 address, such as 192.168.0.12.");

  const embedded = {
    ...backbone.embedded,
    host: address === true ? "0.0.0.0" : own,
    publicUrl: `http://${own}:${backbone.embedded.port}`,
  };
  return { ...config, backbone: { ...backbone, embedded } };
}

function ownAddress(interfaces: Interfaces): string | undefined {
  return Object.entries(interfaces)
    .flatMap(([name, addresses = []]) => (VIRTUAL.test(name) ? [] : addresses))
    .find(
      ({ address, internal }) => !internal && isIPv4(address) && !address.startsWith("169.254."),
    )?.address;
}
