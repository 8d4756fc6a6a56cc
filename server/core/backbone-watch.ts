import type { BackboneClient } from "@/protocol/backbone-client/client";
import { BackboneError } from "@/protocol/backbone-client/errors";
import { assertOutsideTransaction } from "@/server/db/transaction-guard";
import { clearFault, recordFault } from "./backbone-faults";
import type { Context } from "./context";

type Watcher = Pick<Context, "identity" | "database" | "now" | "log">;
type Call = (...input: unknown[]) => unknown;

/** The official Backbone's metrics, by the call whose success shows that they allow more. */
const metricsOf: Partial<Record<keyof BackboneClient, string[]>> = {
  sendMessage: ["NumberOfSentMessages"],
  createTemplate: ["NumberOfRelationshipTemplates"],
  createRelationship: ["NumberOfRelationships"],
  changeRelationship: ["NumberOfRelationships"],
  createToken: ["NumberOfTokens"],
  uploadFile: ["NumberOfFiles", "UsedFileStorageSpace"],
  createChallenge: ["NumberOfCreatedChallenges"],
};

/** Stored at most this often while calls keep failing, and looked for this often while they succeed. */
const RECHECK_MS = 30_000;

/** Gives a wrapper for one Identity's clients, which refuses calls inside a transaction and records quotas. */
export function backboneWatch(ctx: Watcher): (client: BackboneClient) => BackboneClient {
  const states = new Map<string, { isExhausted: boolean; at: number }>();

  async function note(metric: string, isExhausted: boolean, until?: Date): Promise<void> {
    const known = states.get(metric);
    const at = ctx.now().getTime();
    if (known?.isExhausted === isExhausted && at - known.at < RECHECK_MS) return;
    states.set(metric, { isExhausted, at });
    if (isExhausted && !known?.isExhausted)
      ctx.log.warn({ metric, until }, "A quota on the Backbone is used up");

    const fault = { kind: "quota", subject: metric } as const;
    await (isExhausted ? recordFault(ctx, fault, until) : clearFault(ctx, fault)).catch(
      (error: unknown) => ctx.log.warn({ err: error }, "A quota's state could not be stored"),
    );
  }

  async function observe(name: keyof BackboneClient, call: Promise<unknown>): Promise<unknown> {
    try {
      const result = await call;
      for (const metric of metricsOf[name] ?? []) await note(metric, false);
      return result;
    } catch (error) {
      const quota = error instanceof BackboneError ? error.quota : undefined;
      if (quota) await note(quota.metricKey, true, new Date(quota.isExhaustedUntil));
      throw error;
    }
  }

  return function watched(client) {
    return new Proxy(client, {
      get(target, name: keyof BackboneClient) {
        const member: unknown = Reflect.get(target, name);
        if (typeof member !== "function") return member;
        return (...input: unknown[]) => {
          if (name === "withCorrelationId") return watched(target[name](input[0] as string));
          assertOutsideTransaction(`The Backbone call ${name}`);
          const result = (member as Call).apply(target, input);
          return result instanceof Promise ? observe(name, result) : result;
        };
      },
    });
  };
}
