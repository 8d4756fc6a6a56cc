import { z } from "zod";
import type { Reader } from "@/server/db/client";
import type { Caller } from "./context";
import { address, base64, parseInput } from "./input";
import { maxBytes } from "./limits";
import { digest, matchesDigest } from "./secrets";
import { allocationOf } from "./statements";

// What templates and Tokens share: ciphertext that a password or an address may guard.

const password = base64(maxBytes.password).nullish();
const passwordQuery = z.object({ password });

export const guardedSchema = z.object({
  content: base64(maxBytes.content),
  forIdentity: address.nullish(),
  password,
});

export function guardedColumns(caller: Caller, input: z.infer<typeof guardedSchema>) {
  return {
    createdBy: caller.address,
    createdByDevice: caller.deviceId,
    content: input.content,
    forIdentity: input.forIdentity,
    passwordHash: input.password && digest(input.password),
  };
}

export function isMeantFor(
  { forIdentity }: { forIdentity: string | null },
  caller?: Caller,
): boolean {
  return forIdentity === null || forIdentity === caller?.address;
}

export function hasRightPassword(
  { passwordHash }: { passwordHash: string | null },
  query: URLSearchParams,
): boolean {
  if (passwordHash === null) return true;
  const given = parseInput(passwordQuery, { password: query.get("password") }).password;
  return matchesDigest(given ?? "", passwordHash);
}

export async function isAllocated(
  db: Reader,
  objectId: string,
  { address }: Caller,
): Promise<boolean> {
  return (await db.query(allocationOf(objectId, address))).length > 0;
}
