import { withDeadline } from "../delivery/deadline";
import {
  describeFailure,
  type DeliverySettings,
  type DeliveryContext,
  type DeliveryTarget,
} from "../delivery/target";
import { systemResolver } from "./address-guard";
import type { Endpoint } from "./config";
import { Credentials } from "./credentials";
import { HttpClient, type HttpResponse } from "./http-client";
import { parseRetryAfter } from "./retry-schedule";
import { signatureHeaders, type SigningSecret } from "./signing";

const KEPT_ANSWER_LENGTH = 2000;

export interface WebhookEvent {
  id: string;
  name: string;
  /** JSON. */
  data: string;
  correlationId: string | null;
}

export interface Outcome {
  startedAt: Date;
  durationMs: number;
  httpStatus?: number;
  answer?: string;
  error?: string;
  retryAfter?: Date;
}

/** The official body. It is spliced, not serialised anew, so that every attempt has the same bytes. */
export function webhookBody({ name, data }: Pick<WebhookEvent, "name" | "data">): string {
  return `{"trigger":${JSON.stringify(name)},"data":${data}}`;
}

/** Makes single attempts. A target from the configuration is trusted; one from the console is guarded. */
export class WebhookSender {
  readonly settings: DeliverySettings;
  readonly #ctx: DeliveryContext;
  readonly #channels: Record<
    "configured" | "console",
    { http: HttpClient; credentials: Credentials }
  >;

  constructor(ctx: DeliveryContext, settings: DeliverySettings) {
    this.settings = settings;
    this.#ctx = ctx;
    const channel = (guarded: boolean, skipTlsCheck: boolean) => {
      const http = new HttpClient({
        resolve: settings.resolve ?? systemResolver,
        guarded,
        skipTlsCheck,
      });
      return { http, credentials: new Credentials(http, ctx.now) };
    };
    this.#channels = {
      configured: channel(false, settings.webhooks.skipTlsCheck),
      console: channel(!settings.allowPrivateWebhookTargets, false),
    };
  }

  /** Never throws for anything that the target or the network does. */
  async send(target: DeliveryTarget, event: WebhookEvent, stop?: AbortSignal): Promise<Outcome> {
    const { now } = this.#ctx;
    const [startedAt, start] = [now(), performance.now()];
    const result = await withDeadline(this.settings.webhooks.timeout * 1000, stop, (signal) =>
      this.#post(target, event, signal),
    ).then(
      ({ status, body, retryAfter }) => ({
        httpStatus: status,
        answer: body,
        retryAfter: parseRetryAfter(retryAfter, now()),
      }),
      (error: unknown) => ({ error: describeFailure(error) }),
    );
    return { startedAt, durationMs: Math.round(performance.now() - start), ...result };
  }

  close(): void {
    for (const { http } of Object.values(this.#channels)) http.close();
  }

  async #post(
    target: DeliveryTarget,
    event: WebhookEvent,
    signal: AbortSignal,
  ): Promise<HttpResponse> {
    const { vault, now } = this.#ctx;
    const { http, credentials } = this.#channels[target.configKey ? "configured" : "console"];
    const { url, headers, authentication } = vault.open<Endpoint>(target.sealedSettings);
    const confidential = { ...headers, ...(await credentials.headers(authentication, signal)) };
    const body = webhookBody(event);
    const allHeaders = {
      "content-type": "application/json",
      "user-agent": "Pairline",
      ...confidential,
      ...correlationHeader(event),
      ...signatureHeaders(
        vault.open<SigningSecret[]>(target.sealedSigningSecrets),
        event.id,
        body,
        now(),
      ),
    };
    const answer = await http.post(
      url.replaceAll("{{trigger}}", event.name),
      allHeaders,
      body,
      signal,
    );
    if (answer.status === 401) credentials.forget(authentication);
    return { ...answer, body: fitToKeep(answer.body, Object.values(confidential)) };
  }
}

/** The id is a caller's text. One that no header can hold must not keep its event from going out. */
function correlationHeader({ correlationId }: WebhookEvent): Record<string, string> {
  return correlationId && /^[\x20-\x7e]{1,255}$/.test(correlationId)
    ? { "x-correlation-id": correlationId }
    : {};
}

/** Some receivers echo the request's headers, and PostgreSQL stores no NUL. */
function fitToKeep(answer: string, secrets: string[]): string {
  return secrets
    .map((secret) => secret.replace(/^(Bearer|Basic) /, ""))
    .filter((secret) => secret.length >= 8)
    .reduce((text, secret) => text.replaceAll(secret, "[hidden]"), answer)
    .replaceAll("\0", "\ufffd")
    .slice(0, KEPT_ANSWER_LENGTH)
    .replace(/[\ud800-\udbff]$/, "");
}
