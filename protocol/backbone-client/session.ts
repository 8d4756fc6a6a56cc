import { z } from "zod";
import { type BackboneConnection, type Call, readAnswer } from "./connection";
import { BackboneError } from "./errors";
import type { HttpResponse } from "./http";

/** What an Identity logs in with. */
export interface DeviceCredentials {
  username: string;
  password: string;
}

interface AccessToken {
  authorization: string;
  renewAt: number;
}

const RENEWAL_MARGIN_MS = 10_000;
const grantSchema = z.object({
  access_token: z.string().regex(/^[!-~]+$/),
  expires_in: z.coerce.number(),
});

/** One Identity's login. Calls that need a new access token at the same time share one login. */
export class Session {
  readonly connection: BackboneConnection;
  readonly #credentials: DeviceCredentials;
  #token: AccessToken | undefined;
  #loggingIn: Promise<AccessToken> | undefined;

  constructor(connection: BackboneConnection, credentials: DeviceCredentials) {
    this.connection = connection;
    this.#credentials = credentials;
  }

  async send(call: Call): Promise<HttpResponse> {
    const answer = await this.#sendOnce(call);
    if (answer.status !== 401) return answer;
    const repeated = await this.#sendOnce(call);
    if (repeated.status === 401) throw loginRefused();
    return repeated;
  }

  /** The value of the `Authorization` header. */
  async authorization(): Promise<string> {
    if (this.#token && performance.now() < this.#token.renewAt) return this.#token.authorization;
    this.#loggingIn ??= this.#logIn().finally(() => (this.#loggingIn = undefined));
    this.#token = await this.#loggingIn;
    return this.#token.authorization;
  }

  /** Drops a token that the Backbone refused, unless another call has replaced it already. */
  forget(authorization: string): void {
    if (this.#token?.authorization === authorization) this.#token = undefined;
  }

  async #sendOnce(call: Call): Promise<HttpResponse> {
    const authorization = await this.authorization();
    const answer = await this.connection.send({
      ...call,
      headers: { ...call.headers, authorization },
    });
    if (answer.status === 401) this.forget(authorization);
    return answer;
  }

  async #logIn(): Promise<AccessToken> {
    const { clientId, clientSecret } = this.connection;
    const { username, password } = this.#credentials;
    const form = {
      grant_type: "password",
      client_id: clientId,
      client_secret: clientSecret,
      username,
      password,
    };
    try {
      const answer = await this.connection.send({
        method: "POST",
        route: "/connect/token",
        headers: { "content-type": "application/x-www-form-urlencoded" },
        body: new URLSearchParams(form).toString(),
      });
      if (answer.status === 400 || answer.status === 401) throw loginRefused();
      const grant = readAnswer(grantSchema, answer);
      return {
        authorization: `Bearer ${grant.access_token}`,
        renewAt: performance.now() + grant.expires_in * 1000 - RENEWAL_MARGIN_MS,
      };
    } catch (error) {
      if (!(error instanceof BackboneError)) throw error;
      // Whatever became of the login, the call that waited for it was never sent.
      const { code, wording, status, retryAfterMs, quota, cause } = error;
      throw new BackboneError(code, wording, {
        outcome: "notApplied",
        status,
        retryAfterMs,
        quota,
        cause,
      });
    }
  }
}

function loginRefused(): BackboneError {
  return new BackboneError(
    "error.transport.request.noAuthGrant",
    "The Backbone refused our login. Check the client id and secret, and that this Identity was created on that Backbone.",
    { outcome: "notApplied", status: 503 },
  );
}
