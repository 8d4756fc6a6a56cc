import { decodeJwt } from "jose";
import * as client from "openid-client";
import type { OidcConfig } from "@/server/config/config";
import { isTree } from "@/server/config/tree";
import { PairlineError } from "@/protocol/content/errors";
import { fetchThroughProxy } from "@/server/network/outgoing-proxy";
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

    // Providers put names and roles into the ID token, the user info or, as Keycloak does, the
    // access token. All three came straight from the provider.
    const ofAccessToken = claimsIn(tokens.access_token);
    const known = (info = {}): Claims => ({ ...ofAccessToken, ...info, ...claims });
    if (!configuration.serverMetadata().userinfo_endpoint) return admit(access, settings, known());

    const info = await client
      .fetchUserInfo(configuration, tokens.access_token, claims.sub)
      .catch((error: unknown) => {
        // The user info might have named a role, so its failure must not cost anyone theirs.
        if (!namedRole(known(), settings)) throw error;
        access.log.warn({ err: error }, "The provider's user info could not be read");
        return {};
      });
    return admit(access, settings, known(info));
  }

  return { begin, finish };
}

/** An access token need not be a JSON Web Token. */
function claimsIn(accessToken: string): Record<string, unknown> {
  try {
    return decodeJwt(accessToken);
  } catch {
    return {};
  }
}

function discover(settings: OidcConfig): Promise<client.Configuration> {
  const url = new URL(settings.issuer);
  return client.discovery(url, settings.clientId, undefined, clientAuthentication(settings), {
    execute: url.protocol === "http:" ? [client.allowInsecureRequests] : [],
    timeout: 10,
    [client.customFetch]: fetchThroughProxy,
  });
}

/** Unless a method is configured, the secret goes by HTTP Basic wherever the provider takes that. */
function clientAuthentication({ clientSecret, clientAuthMethod }: OidcConfig): client.ClientAuth {
  if (!clientSecret || clientAuthMethod === "none") return client.None();
  return (server, ...call) => {
    const offered = server.token_endpoint_auth_methods_supported ?? [];
    const takesOnlyPost =
      offered.includes("client_secret_post") && !offered.includes("client_secret_basic");
    const byPost = clientAuthMethod ? clientAuthMethod === "client_secret_post" : takesOnlyPost;
    (byPost ? client.ClientSecretPost : client.ClientSecretBasic)(clientSecret)(server, ...call);
  };
}

/** The provider decides the role anew at every sign-in. */
async function admit(access: AuthContext, settings: OidcConfig, claims: Claims): Promise<string> {
  const oidcSubject = `${claims.iss} ${claims.sub}`;
  const role = namedRole(claims, settings) ?? settings.defaultRole;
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

function namedRole(claims: Claims, { rolesPath }: OidcConfig): Role | undefined {
  // A claim's own name may hold dots, as a URL does.
  const claim =
    claims[rolesPath] ??
    rolesPath
      .split(".")
      .reduce<unknown>((tree, key) => (isTree(tree) ? tree[key] : undefined), claims);
  const named = [claim].flat();
  return roles.findLast((role) => named.includes(role) || named.includes(`pairline:${role}`));
}
