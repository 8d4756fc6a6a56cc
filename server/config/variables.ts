import { z } from "zod";
import { newPasswordSchema } from "@/server/auth/credential-rules";
import { roles } from "@/server/auth/roles";
import { apiKey, flag, httpOrigin, httpUrl, masterKey, port, wholeNumber } from "./values";

const days = wholeNumber(1, 36_500);

/** Pairline's own environment variables. Those without a default here may get one from the file. */
export const variablesSchema = z.object({
  PORT: port.optional(),
  HOST: z.string().trim().default("127.0.0.1"),
  PAIRLINE_PUBLIC_URL: httpOrigin.optional(),
  PAIRLINE_TRUSTED_PROXIES: wholeNumber(0, 10).default(0),
  PAIRLINE_LOG_LEVEL: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),
  PAIRLINE_DEV_PAGES_URL: httpOrigin.optional(),

  PAIRLINE_DATA_DIR: z.string().default("./data"),
  DATABASE_URL: z
    .string()
    .trim()
    .regex(/^postgres(ql)?:\/\//, "Expected a postgresql:// URL. Leave it unset to use SQLite.")
    .refine((url) => URL.canParse(url), "This is not a valid URL. Percent-encode the password.")
    .optional(),
  PAIRLINE_MASTER_KEY: masterKey.optional(),
  PAIRLINE_BACKUP_PASSPHRASE: z.string().optional(),
  PAIRLINE_EVENT_RETENTION_DAYS: days.default(90),
  PAIRLINE_DELIVERY_RETENTION_DAYS: days.default(30),
  PAIRLINE_AUDIT_RETENTION_DAYS: days.default(730),

  PAIRLINE_BACKBONE_URL: httpUrl.optional(),
  PAIRLINE_BACKBONE_CLIENT_ID: z.string().optional(),
  PAIRLINE_BACKBONE_CLIENT_SECRET: z.string().optional(),
  PAIRLINE_BACKBONE_HOST: z.string().trim().optional(),
  PAIRLINE_BACKBONE_PORT: port.optional(),
  PAIRLINE_BACKBONE_PUBLIC_URL: httpUrl.optional(),
  PAIRLINE_BACKBONE_REQUESTS_PER_MINUTE: wholeNumber(1, 100_000_000).optional(),
  PAIRLINE_BACKBONE_MEGABYTES_PER_IDENTITY: wholeNumber(1, 100_000_000).optional(),
  PAIRLINE_BACKBONE_RECIPIENTS_PER_MESSAGE: wholeNumber(1, 1000).optional(),
  PAIRLINE_BACKBONE_UNFETCHED_MESSAGES: wholeNumber(1, 1_000_000).optional(),
  PAIRLINE_BACKBONE_MEGABYTES_PER_WALLET: wholeNumber(1, 100_000).optional(),
  PAIRLINE_BACKBONE_WALLETS_PER_ADDRESS: wholeNumber(1, 1_000_000).optional(),
  PAIRLINE_BACKBONE_WALLETS_PER_CODE: wholeNumber(1, 1_000_000).optional(),

  PAIRLINE_SYNC: z.enum(["push", "poll", "manual"]).optional(),
  PAIRLINE_SYNC_INTERVAL: wholeNumber(1, 86_400).optional(),
  PAIRLINE_DEMO: flag.default(false),
  PAIRLINE_SANDBOX: flag.optional(),
  PAIRLINE_V2_SYNC_STATUS: z.enum(["200", "204"]).default("200"),
  PAIRLINE_ALLOW_PRIVATE_WEBHOOK_TARGETS: flag.default(false),

  PAIRLINE_SMTP_URL: z
    .string()
    .trim()
    .regex(/^smtps?:\/\/[^/]/, "Expected a URL such as smtps://user:password@mail.example.org.")
    .refine(
      (url) => URL.canParse(url) && !/%(?![\da-f]{2})|[?#]/i.test(url),
      "This is not a valid URL. Percent-encode the password, and add no options.",
    )
    .optional(),
  PAIRLINE_SMTP_FROM: z
    .string()
    .trim()
    .regex(
      /^[\w.+-]{1,64}@[a-z\d.-]{1,189}$/i,
      "Expected an address such as office@example.org, without a name.",
    )
    .optional(),

  PAIRLINE_ADMIN_PASSWORD: newPasswordSchema.optional(),
  PAIRLINE_API_KEY: apiKey.optional(),
  PAIRLINE_OIDC_DEFAULT_ROLE: z.enum(roles).optional(),
});

export type Variables = z.output<typeof variablesSchema>;
