import { type BackboneLimits, HOUR_MS, MINUTE_MS, walletLimits } from "./limits";
import { RateLimiter } from "./quota";

export function createRates({ requestsPerMinute, walletsPerAddress }: BackboneLimits) {
  const calls = (limit: number, who: string) =>
    new RateLimiter({
      limit,
      windowMs: MINUTE_MS,
      metricKey: "NumberOfCalls",
      unit: `calls a minute from ${who}`,
    });
  return {
    calls: calls(requestsPerMinute, "one caller"),
    walletCalls: calls(walletLimits.callsPerMinute, "one wallet"),
    anonymousWalletCalls: calls(
      walletLimits.anonymousCallsPerMinute,
      "the new wallets of one network",
    ),
    newWallets: new RateLimiter({
      limit: walletsPerAddress,
      windowMs: HOUR_MS,
      metricKey: "NumberOfWalletsPerAddress",
      unit: "new wallets an hour from one network",
    }),
  };
}
