import { z } from "zod";
import { triggersSchema } from "../delivery/triggers";
import { DEFAULT_RETRY_SCHEDULE } from "./retry-schedule";

const MAX_HEADERS = 20;

/** Headers that carry the body's framing or its signature, which a target must not replace. */
const RESERVED_HEADER =
  /^(content-length|transfer-encoding|connection|webhook-(id|timestamp|signature))$/i;

const httpUrl = z
  .string()
  .trim()
  .max(2000)
  .refine(
    (url) => URL.canParse(url) && ["http:", "https:"].includes(new URL(url).protocol),
    "Must be a URL that starts with https:// or http://.",
  );

const headerName = z
  .string()
  .max(100)
  .regex(/^[\w!#$%&'*+.^`|~-]+$/, "Must be a header name: letters, digits and hyphens, no spaces.")
  .refine((name) => !RESERVED_HEADER.test(name), "Pairline sets this header itself.");

// The environment turns a value that looks like a number into one.
const text = z.preprocess(
  (value) => (typeof value === "number" ? String(value) : value),
  z.string().min(1).max(4096),
);

const headerValue = text.refine(
  (value) => /^[\t\x20-\x7e\xa0-\xff]*$/.test(value),
  "Must be one line of Latin-1 text.",
);

export const headersSchema = z
  .record(z.string(), headerValue)
  .refine(
    (headers) => Object.keys(headers).length <= MAX_HEADERS,
    `At most ${MAX_HEADERS} headers are allowed.`,
  )
  .superRefine((headers, check) => {
    // A key schema would report only "Invalid key", and not why.
    for (const name of Object.keys(headers)) {
      const message = headerName.safeParse(name).error?.issues[0]?.message;
      if (message) check.addIssue({ code: "custom", path: [name], message });
    }
  });

export const authenticationSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("ApiKey"), apiKey: headerValue, headerName: headerName.optional() }),
  z.object({
    type: z.literal("OAuth2"),
    accessTokenUrl: httpUrl,
    clientId: text,
    clientSecret: text,
    scope: text.optional(),
  }),
]);

/** Where and how a webhook is posted. */
export const endpointSchema = z.object({
  url: httpUrl,
  headers: headersSchema.optional(),
  authentication: authenticationSchema.optional(),
});

const signingSecret = z
  .string()
  .regex(
    /^whsec_(?:[A-Za-z0-9+/]{4}){8,21}(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$/,
    "Must be whsec_ followed by 24 to 64 bytes in base64.",
  );

const configuredTargetSchema = endpointSchema.extend({
  signingSecrets: z.array(signingSecret).min(1).max(5).optional(),
});

/** `modules.webhooks` of the official Connector, with `signingSecrets`, `timeout` and `retrySchedule` added. */
export const webhooksConfigSchema = z
  .object({
    enabled: z.boolean().optional(),
    targets: z.record(z.string().min(1).max(100), configuredTargetSchema).default({}),
    webhooks: z
      .array(
        z.object({
          triggers: triggersSchema,
          target: z.union([z.string(), configuredTargetSchema]),
        }),
      )
      .max(100)
      .default([]),
    skipTlsCheck: z.boolean().default(false),
    /** Seconds that one attempt may take. */
    timeout: z.number().positive().max(120).default(15),
    /** Seconds between attempts. */
    retrySchedule: z
      .array(z.number().positive().max(604_800))
      .max(100)
      .default(DEFAULT_RETRY_SCHEDULE),
  })
  .superRefine(({ targets, webhooks }, check) => {
    webhooks.forEach(({ target }, index) => {
      if (typeof target !== "string" || Object.hasOwn(targets, target)) return;
      const message = `There is no target named "${target}" under "targets".`;
      check.addIssue({ code: "custom", path: ["webhooks", index, "target"], message });
    });
  });

export type Endpoint = z.output<typeof endpointSchema>;
export type ConfiguredEndpoint = z.output<typeof configuredTargetSchema>;
export type Authentication = z.output<typeof authenticationSchema>;
export type WebhooksConfig = z.output<typeof webhooksConfigSchema>;
