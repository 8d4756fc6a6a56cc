import { fromJson } from "@/server/db/columns";
import type { ConfiguredEndpoint } from "../webhooks/config";
import {
  findTarget,
  type DeliveryContext,
  type DeliveryTarget,
  type TargetKind,
  type TargetStatus,
} from "./target";
import { matchesTriggers } from "./triggers";

export type TargetView = Awaited<ReturnType<typeof presentTarget>>;

export async function listTargets(ctx: DeliveryContext): Promise<TargetView[]> {
  const targets = await ctx.database.read.deliveryTarget.findMany({
    where: { identityId: ctx.identity.id },
    orderBy: [{ createdAt: "asc" }, { name: "asc" }],
  });
  return Promise.all(targets.map((target) => presentTarget(ctx, target)));
}

export async function getTarget(ctx: DeliveryContext, { id }: { id: string }): Promise<TargetView> {
  return presentTarget(ctx, await findTarget(ctx.database.read, ctx, id));
}

/** A target and how it is doing, without its password, query, header values or credentials. */
async function presentTarget({ database, vault, now }: DeliveryContext, target: DeliveryTarget) {
  const { id, identityId, cursor, restsUntil } = target;
  const triggers = fromJson<string[]>(target.triggers);
  const {
    url,
    headers = {},
    authentication,
    signingSecrets,
  } = vault.open<ConfiguredEndpoint>(target.sealedSettings);
  const [ahead, retrying, failed] = await Promise.all([
    database.read.event.groupBy({
      by: ["name"],
      where: { identityId, seq: { gt: cursor } },
      _count: true,
    }),
    database.read.delivery.count({ where: { targetId: id, status: "Pending" } }),
    database.read.delivery.count({
      where: { targetId: id, status: "Failed", eventSeq: { not: null } },
    }),
  ]);
  const untried = ahead
    .filter(({ name }) => matchesTriggers(triggers, name))
    .reduce((sum, { _count }) => sum + _count, 0);

  return {
    id,
    kind: target.kind as TargetKind,
    name: target.name,
    status: target.status as TargetStatus,
    isConfigured: target.configKey !== null,
    url: withoutSecrets(url),
    triggers,
    headerNames: Object.keys(headers),
    authentication: authentication?.type ?? null,
    canRotateSecret: target.kind === "Webhook" && !signingSecrets,
    waiting: untried + retrying,
    failed,
    lastError: target.lastError,
    lastDeliveredAt: target.lastDeliveredAt?.toISOString() ?? null,
    restsUntil: restsUntil && restsUntil > now() ? restsUntil.toISOString() : null,
  };
}

function withoutSecrets(url: string): string {
  const { protocol, host, pathname, search } = new URL(url);
  const path = pathname.replaceAll("%7B%7Btrigger%7D%7D", "{{trigger}}");
  return `${protocol}//${host}${path}${search && "?…"}`;
}
