import { fullAccess } from "@/server/auth/scopes";
import { eventCatalogue, type EventName } from "@/server/events/catalogue";
import { matchesTriggers } from "@/server/events/delivery/triggers";
import type { WebhooksConfig } from "@/server/events/webhooks/config";
import type { ConfiguredApiKey } from "./config";
import { apiKey } from "./values";

// The settings of an official Connector 6 that version 7 no longer has.

const succeeded: EventName[] = ["consumption.attributeSucceeded"];
const deletedByHolder: EventName[] = ["consumption.forwardedAttributeDeletedByPeer"];

const RENAMED_EVENTS = new Map<string, EventName[]>([
  ["consumption.repositoryAttributeSucceeded", succeeded],
  ["consumption.ownSharedAttributeSucceeded", succeeded],
  ["consumption.peerSharedAttributeSucceeded", succeeded],
  ["consumption.thirdPartyRelationshipAttributeSucceeded", succeeded],
  ["consumption.thirdPartyOwnedRelationshipAttributeSucceeded", succeeded],
  ["consumption.sharedAttributeCopyCreated", ["consumption.attributeForwardingDetailsChanged"]],
  ["consumption.ownSharedAttributeDeletedByOwner", ["consumption.ownAttributeDeletedByOwner"]],
  [
    "consumption.peerSharedAttributeDeletedByPeer",
    [...deletedByHolder, "consumption.peerRelationshipAttributeDeletedByPeer"],
  ],
  ["consumption.thirdPartyRelationshipAttributeDeletedByPeer", deletedByHolder],
  ["consumption.thirdPartyOwnedRelationshipAttributeDeletedByPeer", deletedByHolder],
]);

/** Replaces renamed triggers, and warns of each trigger that would not do what its name says. */
export function withCurrentTriggers(config: WebhooksConfig, warnings: string[]): WebhooksConfig {
  const events = Object.keys(eventCatalogue);
  const current = (trigger: string): string[] => {
    const renamed = RENAMED_EVENTS.get(trigger);
    if (renamed) {
      warnings.push(
        `The webhook trigger ${trigger} is from version 6. Its target gets ${renamed.join(" and ")} instead, in the form of version 7.`,
      );
    } else if (!events.some((name) => matchesTriggers([trigger], name))) {
      warnings.push(`The webhook trigger ${trigger} matches no event, so it never fires.`);
    }
    return renamed ?? [trigger];
  };
  const webhooks = config.webhooks.map((webhook) => ({
    ...webhook,
    triggers: [...new Set(webhook.triggers.flatMap(current))],
  }));
  return { ...config, webhooks };
}

/**
 * Version 6 had one key, `httpServer.apiKey` or `API_KEY`. It counts only where no other key is
 * configured, since it may be a leftover, or another program's variable.
 */
export function withFormerKey(
  keys: ConfiguredApiKey[],
  key: string | undefined,
  warnings: string[],
): ConfiguredApiKey[] {
  if (key === undefined || keys.some((other) => other.key === key)) return keys;
  const name = "API_KEY (infrastructure.httpServer.apiKey)";
  const problem =
    keys.length > 0
      ? "Other keys are configured."
      : apiKey.safeParse(key).error?.issues[0]?.message;
  warnings.push(
    problem
      ? `${name} has no effect. ${problem}`
      : `${name} is from version 6, and is taken as a key with full access.`,
  );
  return problem ? keys : [{ name: "API_KEY", key, scopes: fullAccess }];
}
