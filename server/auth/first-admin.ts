import type { Reader } from "@/server/db/client";
import type { AuthContext } from "./context";
import { issueLink, type PasswordLink } from "./password-links";
import { hashPassword } from "./passwords";
import { createUser } from "./users";

/** True until someone has a password or has signed in. A later reset does not make it true again. */
export async function needsSetup(db: Reader): Promise<boolean> {
  const where = { OR: [{ passwordHash: { not: null } }, { lastSignInAt: { not: null } }] };
  return !(await db.user.findFirst({ where, select: { id: true } }));
}

/** Creates the account `admin` with the configured password. Without one, returns a link that sets it. */
export async function prepareFirstAdmin(access: AuthContext): Promise<PasswordLink | undefined> {
  const { database, config } = access;
  if (!(await needsSetup(database.read))) return undefined;
  const passwordHash = config.adminPassword && (await hashPassword(config.adminPassword));

  return database.transaction(async (tx) => {
    if (!(await needsSetup(tx))) return undefined;
    const { id } =
      (await tx.user.findUnique({ where: { name: "admin" } })) ??
      (await createUser(access, tx, { name: "admin", role: "admin" }));
    if (!passwordHash) return issueLink(access, tx, id, "/setup");

    await tx.user.update({
      where: { id },
      data: { passwordHash, passwordLinks: { deleteMany: {} } },
    });
    return undefined;
  });
}
