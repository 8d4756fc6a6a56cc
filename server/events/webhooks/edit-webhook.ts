import { randomUUID } from "node:crypto";
import { z } from "zod";
import { invalidValue, PairlineError, type FieldPath } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { filled } from "@/protocol/content/primitives";
import type { Writer } from "@/server/db/client";
import { withDeadline } from "../delivery/deadline";
import {
  findTarget,
  TARGETS_CHANGED,
  type DeliverySettings,
  type DeliveryContext,
  type DeliveryTarget,
} from "../delivery/target";
import { triggersSchema } from "../delivery/triggers";
import { endOfLog } from "../log";
import { PrivateAddressError, publicAddressesOf, systemResolver } from "./address-guard";
import { authenticationSchema, endpointSchema, type Endpoint } from "./config";
import { generateSigningSecret } from "./signing";

const MAX_CONSOLE_TARGETS = 50;
const LOOKUP_WITHIN_MS = 3000;

export const createWebhookSchema = endpointSchema.extend({
  name: z
    .string()
    .trim()
    .check(filled("Give the target a name.", "Geben Sie dem Ziel einen Namen."))
    .max(100),
  triggers: triggersSchema,
});

/** The URL, headers and authentication may hold secrets, so each stays as it is when left out. */
export const updateWebhookSchema = createWebhookSchema.partial({ url: true }).extend({
  id: z.uuid(),
  authentication: authenticationSchema.nullish(),
});

/** Adds a target, which receives the events from now on. */
export async function createWebhook(
  ctx: DeliveryContext,
  settings: DeliverySettings,
  { name, triggers, ...endpoint }: z.output<typeof createWebhookSchema>,
): Promise<{ id: string }> {
  const { identity, database, vault, now } = ctx;
  await refusePrivateHosts(settings, endpoint);
  const data = {
    id: randomUUID(),
    identityId: identity.id,
    kind: "Webhook",
    status: "Active",
    name,
    triggers: JSON.stringify(triggers),
    sealedSettings: vault.seal(endpoint),
    sealedSigningSecrets: vault.seal([generateSigningSecret()]),
    cursor: await endOfLog(ctx),
    createdAt: now(),
  };
  await database.transaction(async (tx) => {
    const count = await tx.deliveryTarget.count({
      where: { identityId: identity.id, configKey: null },
    });
    if (count >= MAX_CONSOLE_TARGETS) {
      throw new PairlineError(
        "error.pairline.webhooks.tooManyTargets",
        localized(
          `The console holds at most ${MAX_CONSOLE_TARGETS} targets. Delete one first.`,
          `Die Konsole fasst höchstens ${MAX_CONSOLE_TARGETS} Ziele. Löschen Sie zuerst eines.`,
        ),
      );
    }
    await tx.deliveryTarget.create({ data });
  });
  database.signals.send(TARGETS_CHANGED);
  return { id: data.id };
}

export async function updateWebhook(
  ctx: DeliveryContext,
  settings: DeliverySettings,
  { id, name, triggers, url, headers, authentication }: z.output<typeof updateWebhookSchema>,
): Promise<void> {
  const { database, vault } = ctx;
  await refusePrivateHosts(settings, { url, authentication: authentication ?? undefined });
  await database.transaction(async (tx) => {
    const stored = vault.open<Endpoint>((await consoleTarget(tx, ctx, id)).sealedSettings);
    const endpoint: Endpoint = {
      url: url ?? stored.url,
      headers: headers ?? stored.headers,
      authentication:
        authentication === undefined ? stored.authentication : (authentication ?? undefined),
    };
    const keepsSecrets =
      (!headers && Object.keys(stored.headers ?? {}).length > 0) ||
      (authentication === undefined && stored.authentication);
    if (keepsSecrets && new URL(endpoint.url).origin !== new URL(stored.url).origin) {
      throw new PairlineError(
        "error.pairline.webhooks.credentialsForAnotherServer",
        localized(
          "Stored headers and credentials are not sent to another server. Enter them again.",
          "Gespeicherte Header und Zugangsdaten gehen an keinen anderen Server. Geben Sie sie neu ein.",
        ),
        { path: ["url"] },
      );
    }
    await tx.deliveryTarget.update({
      where: { id },
      data: {
        name,
        triggers: JSON.stringify(triggers),
        sealedSettings: vault.seal(endpoint),
        restsUntil: null,
      },
    });
  });
  database.signals.send(TARGETS_CHANGED);
}

async function consoleTarget(
  tx: Writer,
  ctx: DeliveryContext,
  id: string,
): Promise<DeliveryTarget> {
  const target = await findTarget(tx, ctx, id);
  if (target.configKey)
    throw invalidValue(["id"], "This target comes from the configuration; change it there.");
  return target;
}

/** An early word for the person at the form. What protects is the same check on every connection. */
async function refusePrivateHosts(
  settings: DeliverySettings,
  { url, authentication }: Partial<Endpoint>,
) {
  if (settings.allowPrivateWebhookTargets) return;
  const check = async (address: string, path: FieldPath) => {
    const lookUp = () =>
      publicAddressesOf(new URL(address).hostname, settings.resolve ?? systemResolver);
    // A name that does not resolve yet is no reason to refuse the target.
    const result = await withDeadline(LOOKUP_WITHIN_MS, undefined, lookUp).catch(
      (error: unknown) => error,
    );
    if (result instanceof PrivateAddressError) {
      throw new PairlineError(
        "error.pairline.webhooks.privateAddress",
        localized(
          "This address is on a private network. Put the target into the configuration, or set PAIRLINE_ALLOW_PRIVATE_WEBHOOK_TARGETS=true.",
          "Diese Adresse liegt in einem privaten Netz. Tragen Sie das Ziel in die Konfiguration ein, oder setzen Sie PAIRLINE_ALLOW_PRIVATE_WEBHOOK_TARGETS=true.",
        ),
        { path },
      );
    }
  };
  if (url) await check(url, ["url"]);
  if (authentication?.type === "OAuth2")
    await check(authentication.accessTokenUrl, ["authentication", "accessTokenUrl"]);
}
