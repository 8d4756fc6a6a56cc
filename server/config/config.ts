import type { Role } from "@/server/auth/roles";
import type { BackboneLimits } from "@/server/backbone/limits";
import type { AutomationSettings } from "@/server/core/automation/settings";
import type { Broker } from "@/server/events/brokers/config";
import type { WebhooksConfig } from "@/server/events/webhooks/config";
import type { CorsSettings, JwtBearerSettings } from "./http-server-schema";
import type { Variables } from "./variables";

/** Every setting, checked and with its default. Each is described in docs/configuration.md. */
export interface Config {
  version: string;
  host: string;
  port: number;
  /** The origin at which browsers reach the console, where it is not the one they asked for. */
  publicUrl?: string;
  /** How many proxies stand in front, and so how much of `X-Forwarded-For` can be believed. */
  trustedProxies: number;
  cors?: CorsSettings;
  logLevel: Variables["PAIRLINE_LOG_LEVEL"];
  /** A running `next dev` that serves the pages, in place of the build. */
  devPagesUrl?: string;

  /** The folder and the PostgreSQL URL of the store that the database name selects. */
  dataDir: string;
  databaseUrl?: string;
  masterKey?: Buffer;
  /** The official Connector's MongoDB, which only `pairline import` reads. */
  officialDatabase: { url?: string; name: string };
  retention: { eventDays: number; deliveryDays: number; auditDays: number };

  backbone: BackboneConfig;
  sync: { mode: "push" | "poll" | "manual"; intervalSeconds: number };
  /** Fills an empty store with an invented school. */
  isDemo: boolean;
  sandbox: boolean;
  modules: { request: boolean; notification: boolean };
  v2SyncStatus: 200 | 204;

  adminPassword?: string;
  backupPassphrase?: string;
  apiKeyHeader: string;
  apiKeys: ConfiguredApiKey[];
  jwtBearer?: JwtBearerSettings;
  oidc?: OidcConfig;

  webhooks: WebhooksConfig;
  allowPrivateWebhookTargets: boolean;
  brokers: Broker[];
  /** Unset, no e-mail is sent. */
  smtp?: { url: string; from: string };
  automation: AutomationSettings;
}

export interface BackboneConfig {
  /** An external Backbone. Without it, the embedded one is started. */
  url?: string;
  /** Generated on first start for the embedded Backbone, unless given. */
  credentials?: BackboneCredentials;
  /** The host that addresses name, where it is not that of the Backbone's URL. */
  addressHost?: string;
  allowIdentityCreation: boolean;
  embedded: { host: string; port: number; publicUrl?: string; limits: Partial<BackboneLimits> };
}

export interface BackboneCredentials {
  clientId: string;
  clientSecret: string;
  /** Sent with every call, for a gateway in front of an external Backbone. */
  headers?: Record<string, string>;
}

export interface ConfiguredApiKey {
  name: string;
  key: string;
  scopes: string[];
  expiresAt?: Date;
}

export interface OidcConfig {
  issuer: string;
  clientId: string;
  clientSecret?: string;
  clientAuthMethod?: "client_secret_basic" | "client_secret_post" | "none";
  scope: string;
  /** The dotted path of the claim that lists a user's roles. */
  rolesPath: string;
  /** The role of someone whose claim names none. Without it they are turned away. */
  defaultRole?: Role;
}
