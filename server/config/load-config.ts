import { resolve } from "node:path";
import { fullAccess } from "@/server/auth/scopes";
import { version } from "@/package.json";
import { backboneConfig, officialSyncMode } from "./backbone-config";
import type { Config, ConfiguredApiKey } from "./config";
import { configError } from "./config-error";
import { demoVariables } from "./demo";
import { fileSchema, type FileSettings } from "./file-schema";
import { type Environment, readFileSettings, readVariables } from "./read-settings";
import type { Variables } from "./variables";
import { withCurrentTriggers, withFormerKey } from "./version-6";

export interface LoadedConfig {
  config: Config;
  warnings: string[];
}

/** Strongest first: Pairline's variables, the official Connector's variables, its file, defaults. */
export function loadConfig(sources: { env: Environment; file?: string }): LoadedConfig {
  const warnings: string[] = [];
  const given = readVariables(sources.env, warnings);
  const [env, file] = given.PAIRLINE_DEMO
    ? [demoVariables(given), fileSchema.parse({})]
    : [given, readFileSettings(sources.env, sources.file, warnings)];
  const config = combine(env, file, warnings);
  return { config, warnings: [...warnings, ...differences(config, env, file)] };
}

function combine(env: Variables, file: FileSettings, warnings: string[]): Config {
  const { modules, database } = file;
  const { httpServer } = file.infrastructure;
  const { apiKey, jwtBearer, oidc } = httpServer.authentication;
  const port = env.PORT ?? httpServer.port ?? 3000;
  const backbone = backboneConfig(env, file, port);

  return {
    version,
    host: env.HOST,
    port,
    publicUrl: env.PAIRLINE_PUBLIC_URL ?? oidc?.baseURL,
    trustedProxies: env.PAIRLINE_TRUSTED_PROXIES,
    cors: httpServer.cors?.origin ? httpServer.cors : undefined,
    logLevel: env.PAIRLINE_LOG_LEVEL,
    devPagesUrl: env.PAIRLINE_DEV_PAGES_URL,

    ...selectStore(env, database.dbName),
    masterKey: env.PAIRLINE_MASTER_KEY,
    officialDatabase: { url: database.connectionString, name: database.dbName },
    backupPassphrase: env.PAIRLINE_BACKUP_PASSPHRASE,
    retention: {
      eventDays: env.PAIRLINE_EVENT_RETENTION_DAYS,
      deliveryDays: env.PAIRLINE_DELIVERY_RETENTION_DAYS,
      auditDays: env.PAIRLINE_AUDIT_RETENTION_DAYS,
    },

    backbone,
    sync: {
      mode: env.PAIRLINE_SYNC ?? officialSyncMode(file),
      intervalSeconds: env.PAIRLINE_SYNC_INTERVAL ?? modules.sync.interval,
    },
    isDemo: env.PAIRLINE_DEMO,
    sandbox: env.PAIRLINE_SANDBOX ?? !backbone.url,
    modules: { request: modules.request.enabled, notification: modules.notification.enabled },
    v2SyncStatus: env.PAIRLINE_V2_SYNC_STATUS === "204" ? 204 : 200,

    adminPassword: env.PAIRLINE_ADMIN_PASSWORD,
    apiKeyHeader: apiKey.headerName,
    apiKeys: withFormerKey(configuredApiKeys(env, file), httpServer.apiKey, warnings),
    jwtBearer: jwtBearer ?? undefined,
    oidc: oidc
      ? {
          issuer: oidc.issuerBaseURL,
          clientId: oidc.clientID,
          clientSecret: oidc.clientSecret,
          clientAuthMethod: oidc.clientAuthMethod,
          scope: oidc.authorizationParams.scope,
          rolesPath: oidc.rolesPath,
          defaultRole: env.PAIRLINE_OIDC_DEFAULT_ROLE,
        }
      : undefined,

    webhooks: withCurrentTriggers(modules.webhooks, warnings),
    allowPrivateWebhookTargets: env.PAIRLINE_ALLOW_PRIVATE_WEBHOOK_TARGETS,
    brokers: modules.messageBrokerPublisher.brokers,
    smtp: smtpConfig(env),
    automation: {
      rules: modules.decider.automationConfig,
      autoAcceptPreset: modules.decider.enabled && modules.decider.autoAcceptPreset,
      autoAcceptRelationships: modules.autoAcceptPendingRelationships.enabled,
      autoDecomposeRelationships: modules.autoDecomposeDeletionProposedRelationships.enabled,
    },
  };
}

/** A named store has a folder of its own, and on PostgreSQL a schema of its own. */
function selectStore(env: Variables, name: string): Pick<Config, "dataDir" | "databaseUrl"> {
  const { PAIRLINE_DATA_DIR: folder, DATABASE_URL: databaseUrl } = env;
  if (name === "default") return { dataDir: resolve(folder), databaseUrl };

  const dataDir = resolve(folder, "stores", name);
  if (!databaseUrl) return { dataDir };
  const url = new URL(databaseUrl);
  url.searchParams.set("schema", `${url.searchParams.get("schema") ?? "pairline"}_${name}`);
  return { dataDir, databaseUrl: url.href };
}

function configuredApiKeys(env: Variables, file: FileSettings): ConfiguredApiKey[] {
  const { keys } = file.infrastructure.httpServer.authentication.apiKey;
  const configured = Object.entries(keys).map(([name, { key, scopes, expiresAt }]) => ({
    name,
    key,
    scopes: scopes ?? fullAccess,
    expiresAt,
  }));
  const all: ConfiguredApiKey[] = env.PAIRLINE_API_KEY
    ? [{ name: "PAIRLINE_API_KEY", key: env.PAIRLINE_API_KEY, scopes: fullAccess }, ...configured]
    : configured;

  for (const entry of all) {
    const first = all.find(({ key }) => key === entry.key) ?? entry;
    if (first === entry) continue;
    const path = [
      "infrastructure",
      "httpServer",
      "authentication",
      "apiKey",
      "keys",
      entry.name,
      "key",
    ];
    throw configError(
      path,
      `This is the same key as ${first.name}, so its scopes would be unclear.`,
    );
  }
  return all;
}

/** Where someone who comes from the official Connector would be surprised. */
function differences(config: Config, env: Variables, file: FileSettings): string[] {
  const store = config.databaseUrl
    ? "the PostgreSQL database of DATABASE_URL"
    : `SQLite in ${config.dataDir}`;
  const warnings: string[] = [];
  if (file.database.connectionString) {
    warnings.push(
      `database.connectionString is read only by pairline import, which takes the Identity over before the first start. Pairline keeps its data in ${store}.`,
    );
  }
  if (file.debug) {
    warnings.push(
      "debug has no effect: the API always needs a key. PAIRLINE_LOG_LEVEL=debug logs more.",
    );
  }
  if (config.sync.mode === "manual" && !env.PAIRLINE_SYNC) {
    warnings.push(
      "Neither modules.sse nor modules.sync is enabled, so nothing arrives until you call Sync. PAIRLINE_SYNC=push changes that.",
    );
  }
  return warnings;
}

function smtpConfig(env: {
  PAIRLINE_SMTP_URL?: string;
  PAIRLINE_SMTP_FROM?: string;
}): Config["smtp"] {
  const { PAIRLINE_SMTP_URL: url, PAIRLINE_SMTP_FROM: from } = env;
  if (url && !from)
    throw configError(["PAIRLINE_SMTP_FROM"], "PAIRLINE_SMTP_URL needs the sender's address.");
  return url && from ? { url, from } : undefined;
}
