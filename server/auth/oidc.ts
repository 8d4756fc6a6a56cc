import * as client from "openid-client";
import type { OidcConfig } from "@/server/config/config";
import { isTree } from "@/server/config/tree";
import { PairlineError } from "@/protocol/content/errors";
import type { AuthContext } from "./context";
import { userNameSchema } from "./credential-rules";
import { onceSucceeded } from "./once-succeeded";
import { type Role, roles } from "./roles";
import { startSession } from "./sessions";
import { hashToken } from "./tokens";
import { createUser } from "./users";

/** What the browser keeps, sealed, while it is away at the provider. */
export interface PendingSignIn {
  verifier: string;
  state: string;
  nonce: string;
}

type Claims = Record<string, unknown> & { iss: string; sub: string };

/** The authorization code flow with PKCE. */
export function createOidcSignIn(access: AuthContext, settings: OidcConfig) {
  const provider = onceSucceeded(() => discover(settings));

  async function begin(redirectUri: string): Promise<{ url: URL; pending: PendingSignIn }> {
    const pending = {
      verifier: client.randomPKCECodeVerifier(),
      state: client.randomState(),
      nonce: client.randomNonce(),
    };
    const url = client.buildAuthorizationUrl(await provider(), {
      redirect_uri: redirectUri,
      scope: settings.scope,
      state: pending.state,
      nonce: pending.nonce,
      code_challenge: await client.calculatePKCECodeChallenge(pending.verifier),
      code_challenge_method: "S256",
    });
    return { url, pending };
  }

  /** Returns a session's token. */
  async function finish(callback: URL, { verifier, state, nonce }: PendingSignIn): Promise<string> {
    const checks = { pkceCodeVerifier: verifier, expectedState: state, expectedNonce: nonce };
    const configuration = await provider();
    const tokens = await client.authorizationCodeGrant(configuration, callback, checks);
    const claims = tokens.claims();
    if (!claims) throw new Error("The provider sent no ID token.");

    // Some providers put names and roles into the ID token, and others only into the user info.
    const info = configuration.serverMetadata().userinfo_endpoint
      ? await client.fetchUserInfo(configuration, tokens.access_token, claims.sub)
      : {};
    return admit(access, settings, { ...info, ...claims });
  }

  return { begin, finish };
}

function discover({ issuer, clientId, clientSecret }: OidcConfig): Promise<client.Configuration> {
  const url = new URL(issuer);
  const authentication = clientSecret ? client.ClientSecretBasic(clientSecret) : client.None();
  const execute = url.protocol === "http:" ? [client.allowInsecureRequests] : [];
  return client.discovery(url, clientId, undefined, authentication, { execute, timeout: 10 });
}

/** The provider decides the role anew at every sign-in. */
async function admit(access: AuthContext, settings: OidcConfig, claims: Claims): Promise<string> {
  const oidcSubject = `${claims.iss} ${claims.sub}`;
  const role = roleOf(claims, settings);
  if (!role) {
    await access.database.transaction((tx) => tx.user.deleteMany({ where: { oidcSubject } }));
    const message = `The claim ${settings.rolesPath} names none of the roles ${roles.join(", ")}.`;
    throw new PairlineError("error.pairline.oidcWithoutRole", message, { status: 403 });
  }

  return access.database.transaction(async (tx) => {
    const known = await tx.user.findUnique({ where: { oidcSubject } });
    if (known) {
      await tx.user.update({ where: { id: known.id }, data: { role } });
      return startSession(access, tx, known.id);
    }
    // A name proves nothing, so a namesake gets an account of their own and never the existing one.
    const wished = nameOf(claims);
    const taken = await tx.user.findUnique({ where: { name: wished } });
    const name = taken ? `${wished}+${hashToken(oidcSubject).slice(0, 8).toLowerCase()}` : wished;
    const user = await createUser(access, tx, { name, role, oidcSubject });
    return startSession(access, tx, user.id);
  });
}

function nameOf({ preferred_username, email, sub }: Claims): string {
  const names = [preferred_username, email, sub].map((name) => userNameSchema.safeParse(name).data);
  return names.find((name) => name !== undefined) ?? "user";
}

function roleOf(claims: Claims, { rolesPath, defaultRole }: OidcConfig): Role | undefined {
  // A claim's own name may hold dots, as a URL does.
  const claim =
    claims[rolesPath] ??
    rolesPath
      .split(".")
      .reduce<unknown>((tree, key) => (isTree(tree) ? tree[key] : undefined), claims);
  const named = [claim].flat();
  return (
    roles.findLast((role) => named.includes(role) || named.includes(`pairline:${role}`)) ??
    defaultRole
  );
}
