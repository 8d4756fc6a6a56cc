import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";

/** A program that has proved itself with an API key or a bearer token. */
export interface ApiClient {
  name: string;
  scopes: readonly string[];
}

export const fullAccess = ["**"];

/** What the console offers for a new key. A test keeps this list in step with the routes. */
export const knownScopes = [
  "core:account",
  "core:announcements",
  "core:attributes",
  "core:backboneNotifications",
  "core:challenges",
  "core:events",
  "core:files",
  "core:forms",
  "core:groups",
  "core:identityMetadata",
  "core:invitations",
  "core:messages",
  "core:relationships",
  "core:relationshipTemplates",
  "core:requests",
  "core:requests:incoming",
  "core:requests:outgoing",
  "core:sendings",
  "core:tokens",
  "debug:identityDeletionProcess",
  "monitoring:metrics",
  "monitoring:requests",
  "monitoring:support",
  "monitoring:version",
];

export const scopeSchema = z
  .string()
  .max(100)
  .regex(
    /^([\w-]+|\*\*?)(:([\w-]+|\*\*?)){0,7}$/,
    "A scope looks like core:messages, core:* (one level) or core:** (any depth).",
  );

export function requireScope(client: ApiClient, anyOf: readonly string[]): void {
  const allowed = anyOf.some((needed) =>
    client.scopes.some((granted) => covers(granted.split(":"), needed.split(":"))),
  );
  if (allowed) return;
  const message = `This call needs the scope ${anyOf.join(" or ")}.`;
  throw new PairlineError("error.connector.forbidden", message, { status: 403 });
}

/** `*` stands for one level and `**` for one or more, as in the official Connector. */
function covers([granted, ...rest]: string[], needed: string[]): boolean {
  if (granted === undefined || needed.length === 0) {
    return granted === undefined && needed.length === 0;
  }
  if (granted === "**") return needed.some((_, index) => covers(rest, needed.slice(index + 1)));
  return (granted === "*" || granted === needed[0]) && covers(rest, needed.slice(1));
}
