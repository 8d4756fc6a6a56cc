import { PairlineError } from "@/protocol/content/errors";
import type { AuthContext } from "./context";
import { apiKeyChecker, KEY_PREFIX } from "./api-keys";
import type { ApiClient } from "./scopes";

export type Authenticate = (headers: Headers) => Promise<ApiClient>;

/** Authenticates calls to the REST APIs: by API key or, where configured, by bearer token. */
export async function createAuthenticator(access: AuthContext): Promise<Authenticate> {
  const { apiKeyHeader, jwtBearer } = access.config;
  const checkKey = apiKeyChecker(access);
  const checkToken =
    jwtBearer && (await import("./bearer-tokens")).bearerTokenChecker(access, jwtBearer);

  return async (headers) => {
    const token = /^Bearer +(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1];
    // Prometheus and others can send a key only as a bearer token.
    const key = headers.get(apiKeyHeader) ?? (token?.startsWith(KEY_PREFIX) ? token : undefined);
    if (key) return (await checkKey(key)) ?? refuse("The API key is unknown, expired or revoked.");

    if (checkToken && token) {
      return (
        (await checkToken(token)) ??
        refuse("The bearer token is not valid for this API, or has expired.")
      );
    }
    return refuse(
      `Send an API key in the ${apiKeyHeader} header${checkToken ? ", or a bearer token" : ""}.`,
    );
  };
}

function refuse(message: string): never {
  throw new PairlineError("error.connector.unauthorized", message, { status: 401 });
}
