import { randomUUID } from "node:crypto";
import sodium from "sodium-native";
import type { Broker } from "../brokers/config";
import { endOfLog } from "../log";
import type { ConfiguredEndpoint, WebhooksConfig } from "../webhooks/config";
import { generateSigningSecret } from "../webhooks/signing";
import {
  TARGETS_CHANGED,
  type DeliveryContext,
  type DeliveryTarget,
  type TargetKind,
} from "./target";

interface ConfiguredTarget {
  key: string;
  kind: TargetKind;
  name: string;
  triggers: string[];
  settings: ConfiguredEndpoint | Broker["configuration"];
  signingSecrets?: string[];
}

/**
 * Stores the configuration's targets, so that each keeps its place in the log across restarts. A new
 * one begins with the next event. One that is missing keeps what it has not had, as a slip in the
 * configuration must lose nothing.
 */
export async function registerConfiguredTargets(
  ctx: DeliveryContext,
  { webhooks, brokers }: { webhooks: WebhooksConfig; brokers: readonly Broker[] },
): Promise<void> {
  const { identity, database, vault, now } = ctx;
  const configured = numberDuplicates([...webhookTargets(webhooks), ...brokers.map(brokerTarget)]);
  const cursor = await endOfLog(ctx);

  await database.transaction(async (tx) => {
    const own = { identityId: identity.id, configKey: { not: null } };
    const stored = await tx.deliveryTarget.findMany({ where: own });
    for (const target of configured) {
      const { key, kind, name, triggers, settings, signingSecrets } = target;
      const known = stored.find(({ configKey }) => configKey === key);
      const generated = kind === "Webhook" ? [generateSigningSecret()] : [];
      const data = {
        name,
        triggers: JSON.stringify(triggers),
        status: known && staysStopped(ctx, known, target) ? known.status : "Active",
        sealedSettings: vault.seal(settings),
        sealedSigningSecrets: signingSecrets
          ? vault.seal(signingSecrets.map((secret) => ({ secret })))
          : (known?.sealedSigningSecrets ?? vault.seal(generated)),
      };
      const fresh = {
        id: randomUUID(),
        identityId: identity.id,
        kind,
        configKey: key,
        cursor,
        createdAt: now(),
      };
      if (known) await tx.deliveryTarget.update({ where: { id: known.id }, data });
      else await tx.deliveryTarget.create({ data: { ...fresh, ...data } });
    }
    await tx.deliveryTarget.updateMany({
      where: { ...own, NOT: { configKey: { in: configured.map(({ key }) => key) } } },
      data: { status: "Unconfigured" },
    });
  });
  database.signals.send(TARGETS_CHANGED);
}

function staysStopped(
  { vault }: DeliveryContext,
  known: DeliveryTarget,
  { settings }: ConfiguredTarget,
): boolean {
  const sameUrl = vault.open<{ url: string }>(known.sealedSettings).url === settings.url;
  return known.status === "Paused" || (known.status === "Gone" && sameUrl);
}

/** A named target is known by its name and may move; an inline one is known by its URL. */
function webhookTargets({ targets, webhooks }: WebhooksConfig): ConfiguredTarget[] {
  const named = Object.entries(targets).map(([name, endpoint]) => ({
    key: `target:${name}`,
    name,
    endpoint,
    triggers: webhooks.flatMap(({ target, triggers }) => (target === name ? triggers : [])),
  }));
  const inline = webhooks.flatMap(({ target, triggers }) =>
    typeof target === "string"
      ? []
      : {
          key: `url:${fingerprint(target.url)}`,
          name: new URL(target.url).host,
          endpoint: target,
          triggers,
        },
  );
  return [...named, ...inline]
    .filter(({ triggers }) => triggers.length > 0)
    .map(({ endpoint, ...target }) => ({
      ...target,
      kind: "Webhook",
      settings: endpoint,
      signingSecrets: endpoint.signingSecrets,
    }));
}

function brokerTarget(broker: Broker): ConfiguredTarget {
  const { type, configuration } = broker;
  const exchange = (broker.type === "AMQP" && broker.configuration.exchange) || "";
  return {
    key: `${type}:${fingerprint(configuration.url)}:${exchange}`,
    kind: type,
    name: exchange || new URL(configuration.url).host,
    triggers: ["**"],
    settings: configuration,
  };
}

/** Stays the same when the user name or password changes, and does not give away a secret path. */
function fingerprint(url: string): string {
  const { protocol, host, pathname, search } = new URL(url);
  const digest = Buffer.alloc(16);
  sodium.crypto_generichash(digest, Buffer.from(`${protocol}//${host}${pathname}${search}`));
  return digest.toString("hex");
}

function numberDuplicates(targets: ConfiguredTarget[]): ConfiguredTarget[] {
  return targets.map((target, index) => {
    const earlier = targets.slice(0, index).filter(({ key }) => key === target.key).length;
    return earlier === 0 ? target : { ...target, key: `${target.key}#${earlier + 1}` };
  });
}
