import "fake-indexeddb/auto";
import { onTestFinished } from "vitest";
import { randomText } from "@/protocol/crypto/ids";
import { openWallet, type WalletOptions } from "../open";
import type { WalletError } from "../problems";

/** A wallet with storage of its own, and a connection that can be spoilt. It closes with the test. */
export async function openPhone(
  baseUrl: string,
  options: Partial<WalletOptions> & { headers?: object } = {},
) {
  const { name = randomText(12), headers = {} } = options;
  const network = {
    isDown: false,
    /** The next call that matches arrives, but its answer does not. */
    loseAnswerTo: undefined as RegExp | undefined,
    calls: [] as { call: string; body: RequestInit["body"] }[],
  };

  async function spoilable(url: string, init: RequestInit): Promise<Response> {
    if (network.isDown) throw new TypeError("Failed to fetch");
    const call = `${init.method} ${new URL(url).pathname}`;
    network.calls.push({ call, body: init.body });
    const all = [...(init.headers as [string, string][]), ...Object.entries(headers)];
    const response = await fetch(url, { ...init, headers: all });
    if (!network.loseAnswerTo?.test(call)) return response;
    network.loseAnswerTo = undefined;
    await response.arrayBuffer();
    throw new TypeError("Failed to fetch");
  }

  const wallet = await openWallet({
    baseUrl,
    name,
    fetch: spoilable,
    syncByItself: false,
    ...options,
  });
  onTestFinished(() => wallet.close());
  return { ...wallet, name, network };
}

/** The problem with which an operation fails. */
export function problem(operation: Promise<unknown>) {
  return operation.then(
    () => undefined,
    (error: WalletError) => error.problem,
  );
}
