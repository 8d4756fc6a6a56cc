import type { BackboneConfig, Config } from "./config";
import { configError } from "./config-error";
import type { FileSettings } from "./file-schema";
import type { Variables } from "./variables";

export function backboneConfig(
  env: Variables,
  { transportLibrary }: FileSettings,
  port: number,
): BackboneConfig {
  const url = env.PAIRLINE_BACKBONE_URL ?? transportLibrary.baseUrl;
  const clientId = env.PAIRLINE_BACKBONE_CLIENT_ID ?? transportLibrary.platformClientId;
  const clientSecret = env.PAIRLINE_BACKBONE_CLIENT_SECRET ?? transportLibrary.platformClientSecret;
  const headers = url ? transportLibrary.platformAdditionalHeaders : undefined;
  const credentials = clientId && clientSecret ? { clientId, clientSecret, headers } : undefined;
  if (!credentials && (url ?? clientId ?? clientSecret)) {
    const [variable, key] = clientId
      ? ["SECRET", "platformClientSecret"]
      : ["ID", "platformClientId"];
    const message = `The Backbone's credentials are incomplete. Set this variable or transportLibrary.${key}.`;
    throw configError([`PAIRLINE_BACKBONE_CLIENT_${variable}`], message);
  }

  const megabytes = env.PAIRLINE_BACKBONE_MEGABYTES_PER_IDENTITY;
  const walletMegabytes = env.PAIRLINE_BACKBONE_MEGABYTES_PER_WALLET;
  return {
    url,
    credentials,
    addressHost: transportLibrary.addressGenerationHostnameOverride ?? loopbackName(url),
    allowIdentityCreation: transportLibrary.allowIdentityCreation,
    embedded: {
      host: env.PAIRLINE_BACKBONE_HOST ?? env.HOST,
      port: env.PAIRLINE_BACKBONE_PORT ?? (port === 0 ? 0 : port + 1),
      publicUrl: env.PAIRLINE_BACKBONE_PUBLIC_URL,
      limits: {
        requestsPerMinute: env.PAIRLINE_BACKBONE_REQUESTS_PER_MINUTE,
        bytesPerIdentity: megabytes && megabytes * 1024 * 1024,
        recipientsPerMessage: env.PAIRLINE_BACKBONE_RECIPIENTS_PER_MESSAGE,
        unfetchedMessages: env.PAIRLINE_BACKBONE_UNFETCHED_MESSAGES,
        bytesPerWallet: walletMegabytes && walletMegabytes * 1024 * 1024,
        walletsPerAddress: env.PAIRLINE_BACKBONE_WALLETS_PER_ADDRESS,
        walletsPerCode: env.PAIRLINE_BACKBONE_WALLETS_PER_CODE,
      },
    },
  };
}

/** An address cannot hold an IP address, and a Backbone on this machine calls itself localhost. */
function loopbackName(url: string | undefined): string | undefined {
  return url && ["127.0.0.1", "[::1]"].includes(new URL(url).hostname) ? "localhost" : undefined;
}

/** An official Connector syncs only when asked, unless one of its two modules is on. */
export function officialSyncMode({
  modules: { sse, sync },
  transportLibrary,
}: FileSettings): Config["sync"]["mode"] {
  if (sse.enabled) return "push";
  if (sync.enabled) return "poll";
  const official = transportLibrary.baseUrl ?? sse.enabled ?? sync.enabled;
  return official === undefined ? "push" : "manual";
}
