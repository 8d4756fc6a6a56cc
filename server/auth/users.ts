import { randomUUID } from "node:crypto";
import { z } from "zod";
import { notFound, PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { text } from "@/protocol/content/primitives";
import type { Reader, Row, Writer } from "@/server/db/client";
import { fromSet } from "@/server/db/columns";
import type { AuthContext } from "./context";
import { userNameSchema } from "./credential-rules";
import { issueLink, type PasswordLink } from "./password-links";
import { type Role, roles, toRole } from "./roles";
import { usesTotp } from "./totp";

const MAX_USERS = 1000;

export const userRefSchema = z.object({ name: text(200) });
export const inviteUserSchema = z.object({ name: userNameSchema, role: z.enum(roles) });
export const setRoleSchema = userRefSchema.extend({ role: z.enum(roles) });

export async function listUsers({ database }: AuthContext) {
  return (await database.read.user.findMany({ orderBy: { name: "asc" } })).map(presentUser);
}

export async function getUser({ database }: AuthContext, name: string) {
  const user = await findUser(database.read, name);
  return { ...presentUser(user), recoveryCodesLeft: fromSet(user.recoveryCodes).length };
}

function presentUser(user: Row<"User">) {
  const withoutProvider = user.passwordHash ? "password" : "invited";
  return {
    name: user.name,
    role: toRole(user.role),
    signIn: user.oidcSubject ? "oidc" : withoutProvider,
    totp: usesTotp(user),
    lastSignInAt: user.lastSignInAt?.toISOString() ?? null,
  } as const;
}

export async function createUser(
  access: AuthContext,
  tx: Writer,
  user: { name: string; role: Role; passwordHash?: string; oidcSubject?: string },
): Promise<Row<"User">> {
  if (await tx.user.findUnique({ where: { name: user.name } })) {
    const message = localized(
      `There is a user named ${user.name} already.`,
      `Den Benutzernamen ${user.name} gibt es schon.`,
    );
    throw new PairlineError("error.pairline.userExists", message, { path: ["name"] });
  }
  if ((await tx.user.count()) >= MAX_USERS) {
    throw new PairlineError(
      "error.pairline.tooManyUsers",
      localized(
        `There can be at most ${MAX_USERS} users.`,
        `Es kann höchstens ${MAX_USERS} Benutzer geben.`,
      ),
    );
  }
  return tx.user.create({ data: { ...user, id: randomUUID(), createdAt: access.now() } });
}

export function inviteUser(
  access: AuthContext,
  input: z.output<typeof inviteUserSchema>,
): Promise<PasswordLink> {
  return access.database.transaction(async (tx) => {
    const user = await createUser(access, tx, input);
    return issueLink(access, tx, user.id, "/join");
  });
}

/** Takes away the password, the second step and every session, and returns a link to start again. */
export function resetUser(access: AuthContext, name: string): Promise<PasswordLink> {
  return access.database.transaction(async (tx) => {
    const { id, oidcSubject } = await findUser(tx, name);
    if (oidcSubject) throw managedByProvider(name);
    await tx.user.update({
      where: { id },
      data: {
        passwordHash: null,
        sealedTotpSecret: null,
        totpStep: null,
        recoveryCodes: null,
        sessions: { deleteMany: {} },
        passwordLinks: { deleteMany: {} },
      },
    });
    return issueLink(access, tx, id, "/join");
  });
}

export function setRole(
  access: AuthContext,
  { name, role }: z.output<typeof setRoleSchema>,
): Promise<void> {
  return access.database.transaction(async (tx) => {
    const user = await findUser(tx, name);
    if (user.oidcSubject) throw managedByProvider(name);
    if (role !== "admin") await keepAnAdmin(tx, user);
    await tx.user.update({ where: { id: user.id }, data: { role } });
  });
}

export function removeUser(access: AuthContext, name: string): Promise<void> {
  return access.database.transaction(async (tx) => {
    const user = await findUser(tx, name);
    await keepAnAdmin(tx, user);
    await tx.user.delete({ where: { id: user.id } });
  });
}

async function findUser(db: Reader, name: string): Promise<Row<"User">> {
  const user = await db.user.findUnique({ where: { name } });
  if (!user) throw notFound("user", name);
  return user;
}

/** Someone who was invited and has not come does not count: the link may be lost. */
async function keepAnAdmin(tx: Writer, leaving: Row<"User">): Promise<void> {
  if (leaving.role !== "admin") return;
  const canSignIn = [{ passwordHash: { not: null } }, { oidcSubject: { not: null } }];
  if (await tx.user.findFirst({ where: { role: "admin", id: { not: leaving.id }, OR: canSignIn } }))
    return;
  const message = localized(
    `${leaving.name} is the only admin who can sign in. Make someone else an admin first.`,
    `Außer ${leaving.name} kann sich kein Admin anmelden. Machen Sie zuerst jemand anderen zum Admin.`,
  );
  throw new PairlineError("error.pairline.lastAdmin", message);
}

function managedByProvider(name: string): PairlineError {
  const message = localized(
    `${name} signs in through your identity provider, so the role and the password are set there.`,
    `${name} meldet sich über Ihren Identitätsanbieter an; Rolle und Passwort werden dort gesetzt.`,
  );
  return new PairlineError("error.pairline.managedByProvider", message);
}
