import { existsSync } from "node:fs";
import { closest, distance } from "fastest-levenshtein";
import type { z } from "zod";
import { formatPath } from "@/protocol/content/errors";
import { wordIssue } from "@/protocol/content/issue-messages";
import { configError } from "./config-error";
import { type FileSettings, fileSchema } from "./file-schema";
import { withoutIdleSettings } from "./idle-settings";
import { readConfigFile } from "./read-config-file";
import { droppedKeys, withValue } from "./tree";
import { type Variables, variablesSchema } from "./variables";

export type Environment = Record<string, string | undefined>;

const aliases: Record<string, string> = {
  API_KEY: "infrastructure:httpServer:apiKey",
  DATABASE_NAME: "database:dbName",
  DATABASE_CONNECTION_STRING: "database:connectionString",
  SYNC_ENABLED: "modules:sync:enabled",
  PLATFORM_CLIENT_ID: "transportLibrary:platformClientId",
  PLATFORM_CLIENT_SECRET: "transportLibrary:platformClientSecret",
};

const sections = ["transportLibrary", "database", "infrastructure", "modules"];

/** Keys whose value is text even where it looks like JSON, as a secret of digits does. */
const textKey = /(id|key|secret|name|string|url)$/i;

/** Pairline's own variables. An empty one counts as unset, as compose files leave them. */
export function readVariables(env: Environment, warnings: string[]): Variables {
  const known = Object.keys(variablesSchema.shape);
  const given = Object.fromEntries(
    Object.entries(env).filter(([name, value]) => value && !isServiceLink(name, value, known)),
  );
  for (const name of Object.keys(given)) {
    if (!name.startsWith("PAIRLINE_") || known.includes(name)) continue;
    const meant = closest(name, known);
    const hint = distance(name, meant) <= 3 ? ` Did you mean ${meant}?` : "";
    warnings.push(`${name} is not a setting of Pairline and has no effect.${hint}`);
  }
  return check(variablesSchema, given);
}

/**
 * Kubernetes describes each Service in variables. One named pairline-backbone sets
 * `PAIRLINE_BACKBONE_PORT=tcp://10.0.0.1:3001`, `PAIRLINE_BACKBONE_SERVICE_HOST` and more.
 */
function isServiceLink(name: string, value: string, known: string[]): boolean {
  if (name.endsWith("_PORT") && /^(tcp|udp|sctp):\/\//.test(value)) return true;
  return !known.includes(name) && /_(SERVICE_(HOST|PORT)|PORT_\d+_(TCP|UDP|SCTP))(_|$)/.test(name);
}

/** An official Connector's settings: its file, overlaid with its environment variables. */
export function readFileSettings(
  env: Environment,
  file: string | undefined,
  warnings: string[],
): FileSettings {
  const named = file ?? (env.CUSTOM_CONFIG_LOCATION || undefined);
  let given: unknown =
    named || existsSync("config.json") ? readConfigFile(named ?? "config.json") : {};

  for (const [name, text] of Object.entries(env)) {
    const path = (aliases[name] ?? name).split(/:|__/);
    if (!text || !sections.includes(path[0] ?? "")) continue;
    given = withValue(given, path, parseVariable(path.at(-1) ?? "", text));
  }

  given = withoutIdleSettings(given);
  const settings = check(fileSchema, given);
  for (const path of droppedKeys(given, settings)) {
    warnings.push(`${formatPath(path)} is not a setting of Pairline and has no effect.`);
  }
  return settings;
}

function parseVariable(key: string, text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value !== "object" && typeof value !== "string" && textKey.test(key)
      ? text
      : value;
  } catch {
    return text;
  }
}

function check<Schema extends z.ZodType>(schema: Schema, given: unknown): z.output<Schema> {
  const result = schema.safeParse(given, { error: describeIssue });
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const path = issue?.path.filter((key) => typeof key !== "symbol") ?? [];
  throw configError(path, issue?.message ?? result.error.message);
}

function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return "This setting is required.";
  if (issue.code === "custom") return wordIssue(issue);
  if (issue.code === "invalid_value") return `Expected one of ${issue.values.join(", ")}.`;
  return issue.code === "invalid_type"
    ? `Expected a value of the type ${issue.expected}.`
    : undefined;
}
