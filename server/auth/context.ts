import type { Logger } from "pino";
import type { Config } from "@/server/config/config";
import type { Database } from "@/server/db/database";
import type { Vault } from "@/server/db/vault";

/** What everything in this folder works with. */
export interface AuthContext {
  readonly database: Database;
  readonly vault: Vault;
  readonly config: Config;
  readonly log: Logger;
  readonly now: () => Date;
}

export function minutesFromNow({ now }: Pick<AuthContext, "now">, minutes: number): Date {
  return new Date(now().getTime() + minutes * 60_000);
}
