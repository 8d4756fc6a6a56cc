import { randomUUID } from "node:crypto";
import { z } from "zod";
import { invalidValue, notFound, PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { filled } from "@/protocol/content/primitives";
import type { Row } from "@/server/db/client";
import type { AuthContext } from "./context";
import { type ApiClient, scopeSchema } from "./scopes";
import { generateToken, hashToken } from "./tokens";

/** Lets secret scanners recognise a key. */
export const KEY_PREFIX = "pairline_";
const MAX_KEYS = 200;
const LAST_USE_PRECISION_MS = 60_000;

export const createApiKeySchema = z.object({
  name: z
    .string()
    .trim()
    .normalize()
    .check(
      filled(
        "Name the system that will use this key.",
        "Nennen Sie das System, das diesen Schlüssel nutzt.",
      ),
    )
    .max(100)
    .regex(/^\P{Cc}*$/u, "A name is one line of text."),
  scopes: z
    .array(scopeSchema)
    .check(filled("Choose at least one scope.", "Wählen Sie mindestens eine Berechtigung."))
    .max(50),
  expiresAt: z.iso.datetime({ offset: true }).optional(),
});

/** The only time that the key can be seen. */
export async function createApiKey(
  access: AuthContext,
  input: z.output<typeof createApiKeySchema>,
  createdBy: string,
): Promise<{ id: string; key: string }> {
  const createdAt = access.now();
  const expiresAt = input.expiresAt ? new Date(input.expiresAt) : null;
  if (expiresAt && expiresAt <= createdAt)
    throw invalidValue(
      ["expiresAt"],
      localized("The expiry must be in the future.", "Der Ablauf muss in der Zukunft liegen."),
    );

  const { name } = input;
  const id = randomUUID();
  const key = KEY_PREFIX + generateToken();
  await access.database.transaction(async (tx) => {
    const others = await tx.apiKey.findMany({ where: { revokedAt: null }, select: { name: true } });
    if (others.length >= MAX_KEYS) {
      throw new PairlineError(
        "error.pairline.tooManyApiKeys",
        localized(
          `There can be at most ${MAX_KEYS} keys. Revoke one first.`,
          `Es kann höchstens ${MAX_KEYS} Schlüssel geben. Widerrufen Sie zuerst einen.`,
        ),
      );
    }
    // The audit log tells keys apart by their names.
    if ([...others, ...access.config.apiKeys].some((other) => other.name === name)) {
      throw invalidValue(
        ["name"],
        localized("Another key has this name.", "Ein anderer Schlüssel hat diesen Namen."),
      );
    }
    const secret = { keyHash: hashToken(key), hint: key.slice(-4) };
    await tx.apiKey.create({
      data: {
        id,
        name,
        ...secret,
        scopes: input.scopes.join(" "),
        createdBy,
        createdAt,
        expiresAt,
      },
    });
  });
  return { id, key };
}

export async function revokeApiKey(access: AuthContext, name: string): Promise<void> {
  const { count } = await access.database.transaction((tx) =>
    tx.apiKey.updateMany({ where: { name, revokedAt: null }, data: { revokedAt: access.now() } }),
  );
  if (count === 0) throw notFound("active API key", name);
}

export async function listApiKeys(access: AuthContext) {
  const rows = await access.database.read.apiKey.findMany({
    orderBy: [{ revokedAt: { sort: "desc", nulls: "first" } }, { createdAt: "desc" }],
    take: 2 * MAX_KEYS,
  });
  return rows.map((row) => ({
    id: row.id,
    name: row.name,
    hint: row.hint,
    scopes: row.scopes.split(" "),
    status: statusOf(access, row),
    createdBy: row.createdBy,
    expiresAt: row.expiresAt?.toISOString() ?? null,
    lastUsedAt: row.lastUsedAt?.toISOString() ?? null,
  }));
}

export function listConfiguredApiKeys(access: AuthContext) {
  return access.config.apiKeys.map(({ name, scopes, expiresAt }) => ({
    name,
    scopes,
    status: statusOf(access, { expiresAt }),
    expiresAt: expiresAt?.toISOString() ?? null,
  }));
}

/** Finds who holds a key. Hashes are compared, so the time taken tells nothing about a key. */
export function apiKeyChecker(
  access: AuthContext,
): (key: string) => Promise<ApiClient | undefined> {
  const configured = new Map(access.config.apiKeys.map((entry) => [hashToken(entry.key), entry]));

  return async (key) => {
    const keyHash = hashToken(key);
    const entry = configured.get(keyHash);
    if (entry)
      return statusOf(access, entry) === "active"
        ? { name: entry.name, scopes: entry.scopes }
        : undefined;

    const row = await access.database.read.apiKey.findUnique({ where: { keyHash } });
    if (!row || statusOf(access, row) !== "active") return undefined;
    await noteUse(access, row);
    return { name: row.name, scopes: row.scopes.split(" ") };
  };
}

function statusOf(
  { now }: AuthContext,
  key: { expiresAt?: Date | null; revokedAt?: Date | null },
): "active" | "expired" | "revoked" {
  if (key.revokedAt) return "revoked";
  return key.expiresAt && key.expiresAt <= now() ? "expired" : "active";
}

async function noteUse(
  { database, log, now }: AuthContext,
  { id, lastUsedAt }: Row<"ApiKey">,
): Promise<void> {
  if (lastUsedAt && now().getTime() - lastUsedAt.getTime() < LAST_USE_PRECISION_MS) return;
  // Reading must go on working while the disk is full.
  await database
    .transaction((tx) => tx.apiKey.update({ where: { id }, data: { lastUsedAt: now() } }), {
      key: `api-key:${id}`,
    })
    .catch((error: unknown) =>
      log.warn({ err: error }, "The use of an API key could not be noted"),
    );
}
