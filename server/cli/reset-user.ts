import { recordAudit } from "@/server/auth/audit";
import { normaliseUserName } from "@/server/auth/credential-rules";
import { resetUser } from "@/server/auth/users";
import type { Config } from "@/server/config/config";
import { consoleUrl } from "@/server/runtime/urls";
import { createLogger } from "@/server/runtime/logger";
import { openStore } from "@/server/runtime/open-store";

export async function resetUserCommand(config: Config, typedName: string): Promise<void> {
  const name = normaliseUserName(typedName);
  const store = await openStore(config, { shared: true });
  const access = { ...store, config, log: createLogger(config), now: () => new Date() };
  try {
    const { path, expiresAt } = await resetUser(access, name);
    await recordAudit(access, { kind: "system", name: "cli" }, "access.resetUser", name);
    console.log(`${name} is signed out and can set a new password here, once, until ${expiresAt}:`);
    console.log(consoleUrl(config) + path);
  } finally {
    await store.database.close();
  }
}
