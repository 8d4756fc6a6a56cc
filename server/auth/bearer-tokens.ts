import { createRemoteJWKSet, customFetch, errors, jwtVerify, type JWTVerifyGetKey } from "jose";
import { z } from "zod";
import type { JwtBearerSettings } from "@/server/config/http-server-schema";
import { PairlineError } from "@/protocol/content/errors";
import type { AuthContext } from "./context";
import { onceSucceeded } from "./once-succeeded";
import { type ApiClient, scopeSchema } from "./scopes";
import { fetchThroughProxy } from "@/server/network/outgoing-proxy";

const DISCOVERY_TIMEOUT_MS = 5000;
const metadataSchema = z.object({ issuer: z.string(), jwks_uri: z.url() });

/** Checks JSON Web Tokens. The token's `scope` claim holds what an API key's scopes would. */
export function bearerTokenChecker(
  access: AuthContext,
  settings: JwtBearerSettings,
): (token: string) => Promise<ApiClient | undefined> {
  const findIssuer = onceSucceeded(() => issuerOf(settings));
  const { audience, clockTolerance, maxTokenAge, tokenSigningAlg } = settings;
  const rules = {
    audience,
    clockTolerance,
    maxTokenAge,
    requiredClaims: ["exp"],
    algorithms: tokenSigningAlg ? [tokenSigningAlg] : undefined,
  };

  return async (token) => {
    try {
      const { issuer, keys } = await findIssuer();
      const { payload } = await jwtVerify(token, keys, {
        ...rules,
        issuer,
        currentDate: access.now(),
      });
      const scopes = typeof payload.scope === "string" ? payload.scope.split(" ") : [];
      return {
        name: `jwt:${payload.sub ?? "?"}`,
        scopes: scopes.filter((scope) => scopeSchema.safeParse(scope).success),
      };
    } catch (cause) {
      if (isTokensFault(cause)) return undefined;
      const message =
        "The issuer of bearer tokens cannot be reached, so the token was not checked.";
      throw new PairlineError("error.pairline.issuerUnavailable", message, { status: 503, cause });
    }
  };
}

/** jose reports a key set that it cannot fetch with its generic code, a time-out or an invalid set. */
function isTokensFault(error: unknown): boolean {
  const issuersFaults = [errors.JOSEError.code, errors.JWKSTimeout.code, errors.JWKSInvalid.code];
  return error instanceof errors.JOSEError && !issuersFaults.includes(error.code);
}

async function issuerOf(
  settings: JwtBearerSettings,
): Promise<{ issuer?: string; keys: JWTVerifyGetKey }> {
  const { issuerBaseURL, secret } = settings;
  const { issuer, jwks_uri: jwksUri } = issuerBaseURL
    ? await discover(issuerBaseURL)
    : { issuer: settings.issuer, jwks_uri: settings.jwksUri };
  if (!secret)
    return {
      issuer,
      keys: createRemoteJWKSet(new URL(jwksUri ?? ""), { [customFetch]: fetchThroughProxy }),
    };

  const keys: JWTVerifyGetKey = ({ alg }) => {
    if (!alg.startsWith("HS")) throw new errors.JOSEAlgNotAllowed();
    return Buffer.from(secret);
  };
  return { issuer, keys };
}

async function discover(baseUrl: string): Promise<z.output<typeof metadataSchema>> {
  const documents = baseUrl.includes("/.well-known/")
    ? [baseUrl]
    : ["openid-configuration", "oauth-authorization-server"].map(
        (name) => `${baseUrl}/.well-known/${name}`,
      );
  for (const url of documents) {
    const response = await fetchThroughProxy(url, {
      signal: AbortSignal.timeout(DISCOVERY_TIMEOUT_MS),
    });
    if (response.ok) return metadataSchema.parse(await response.json());
  }
  throw new Error(`${baseUrl} publishes no discovery document.`);
}
