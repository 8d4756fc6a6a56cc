import { z } from "zod";
import type { Authentication } from "./config";
import type { HttpClient } from "./http-client";

type OAuth2 = Extract<Authentication, { type: "OAuth2" }>;

const RENEW_EARLY_SECONDS = 10;

const grantSchema = z.object({
  access_token: z.string().regex(/^[\x21-\x7e]+$/),
  expires_in: z.coerce.number().catch(300),
});

class TokenRefusedError extends Error {
  readonly code = "TokenRefused";
}

/** Turns a target's authentication into headers, and keeps OAuth2 tokens until they expire. */
export class Credentials {
  readonly #tokens = new Map<string, { value: string; renewAt: number }>();
  readonly #http: HttpClient;
  readonly #now: () => Date;

  constructor(http: HttpClient, now: () => Date) {
    this.#http = http;
    this.#now = now;
  }

  async headers(
    authentication: Authentication | undefined,
    signal: AbortSignal,
  ): Promise<Record<string, string>> {
    if (!authentication) return {};
    return authentication.type === "ApiKey"
      ? { [authentication.headerName ?? "x-api-key"]: authentication.apiKey }
      : { authorization: `Bearer ${await this.#token(authentication, signal)}` };
  }

  /** Drops a token that the target did not take, so that the next attempt asks for a new one. */
  forget(authentication: Authentication | undefined): void {
    this.#tokens.delete(JSON.stringify(authentication));
  }

  async #token(client: OAuth2, signal: AbortSignal): Promise<string> {
    const key = JSON.stringify(client);
    const now = this.#now().getTime();
    const kept = this.#tokens.get(key);
    if (kept && now < kept.renewAt) return kept.value;

    const grant = await this.#requestGrant(client, signal);
    this.#tokens.set(key, {
      value: grant.access_token,
      renewAt: now + (grant.expires_in - RENEW_EARLY_SECONDS) * 1000,
    });
    return grant.access_token;
  }

  async #requestGrant(
    { accessTokenUrl, clientId, clientSecret, scope }: OAuth2,
    signal: AbortSignal,
  ) {
    const form = new URLSearchParams({ grant_type: "client_credentials", ...(scope && { scope }) });
    const headers = {
      "content-type": "application/x-www-form-urlencoded",
      authorization: `Basic ${Buffer.from(`${clientId}:${clientSecret}`).toString("base64")}`,
    };
    const { status, body } = await this.#http.post(
      accessTokenUrl,
      headers,
      form.toString(),
      signal,
    );
    if (status !== 200) throw new TokenRefusedError();
    try {
      return grantSchema.parse(JSON.parse(body));
    } catch {
      // The parser's message would quote the answer, and with it perhaps a token.
      throw new TokenRefusedError();
    }
  }
}
