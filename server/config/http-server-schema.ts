import { z } from "zod";
import { scopeSchema } from "@/server/auth/scopes";
import { apiKey, flag, httpOrigin, httpUrl, port, wholeNumber } from "./values";

const textOrList = z.union([z.string(), z.array(z.string())], {
  error: "Expected text or a list of texts.",
});

const corsSchema = z.object({
  origin: z
    .union([z.boolean(), textOrList], {
      error: "Expected true, false, an origin or a list of origins.",
    })
    .default(false),
  methods: textOrList.optional(),
  allowedHeaders: textOrList.optional(),
  exposedHeaders: textOrList.optional(),
  credentials: flag.optional(),
  maxAge: wholeNumber(0, 31_536_000).optional(),
});

const dateError = "Expected an ISO 8601 date, such as 2030-12-31 or 2030-12-31T18:00:00Z.";

const expiry = z
  .string(dateError)
  // The official Connector also takes a space before the time, and an offset without its colon.
  .transform((text) => text.replace(" ", "T").replace(/(T.*[+-]\d\d)(\d\d)$/, "$1:$2"))
  // A time without a zone is UTC, so that it does not depend on the machine.
  .transform((text) =>
    (/T[\d:.]+$/.test(text) ? `${text}Z` : text).replace(/(T\d\d:\d\d)(?!:)/, "$1:00"),
  )
  .pipe(z.union([z.iso.datetime({ offset: true }), z.iso.date()], dateError))
  .transform((text) => new Date(text));

const apiKeySchema = z.object({
  enabled: flag.default(true),
  headerName: z
    .string()
    .regex(/^[\w-]+$/, "Expected the name of an HTTP header.")
    .default("X-API-KEY"),
  keys: z
    .record(
      z.string(),
      z.object({
        key: apiKey,
        description: z.string().optional(),
        enabled: flag.default(true),
        scopes: z.array(scopeSchema).optional(),
        expiresAt: expiry.optional(),
      }),
    )
    .default({}),
});

const jwtBearerSchema = z
  .object({
    enabled: flag.optional(),
    issuerBaseURL: httpUrl.optional(),
    issuer: z.string().optional(),
    jwksUri: httpUrl.optional(),
    secret: z.string().min(32, "The secret needs at least 32 characters.").optional(),
    audience: textOrList,
    tokenSigningAlg: z.string().optional(),
    clockTolerance: wholeNumber(0, 3600).default(5),
    maxTokenAge: wholeNumber(1, 31_536_000).optional(),
  })
  .refine(
    ({ issuerBaseURL, issuer, jwksUri, secret }) =>
      issuerBaseURL ?? (issuer && (jwksUri ?? secret)),
    "Give issuerBaseURL, or issuer with either jwksUri or secret.",
  );

const oidcSchema = z.object({
  enabled: flag.optional(),
  issuerBaseURL: httpUrl,
  baseURL: httpOrigin.optional(),
  clientID: z.string().min(1),
  clientSecret: z.string().optional(),
  clientAuthMethod: z.enum(["client_secret_basic", "client_secret_post", "none"]).optional(),
  /** The official Connector encrypts its cookie with this. Pairline has the master key. */
  secret: z.string().optional(),
  rolesPath: z.string().default("roles"),
  authorizationParams: z
    .object({
      scope: z.string().default("openid profile email"),
      response_type: z.string().optional(),
    })
    .prefault({}),
});

/** A way to authenticate is off while its section is empty or says so, and then needs no other key. */
function unlessOff<Schema extends z.ZodType>(schema: Schema) {
  const off = z.union([
    z.strictObject({}),
    z.object({ enabled: flag.refine((enabled) => !enabled) }),
  ]);
  return z.preprocess((value) => (off.safeParse(value).success ? null : value), schema.nullish());
}

export const httpServerSchema = z.object({
  enabled: flag.refine((enabled) => enabled, "The HTTP server cannot be switched off.").optional(),
  port: port.optional(),
  cors: corsSchema.optional(),
  /** Version 6's one key. */
  apiKey: z.coerce.string().optional(),
  authentication: z
    .object({
      apiKey: apiKeySchema.prefault({}),
      jwtBearer: unlessOff(jwtBearerSchema),
      oidc: unlessOff(oidcSchema),
    })
    .prefault({}),
});

export type CorsSettings = z.output<typeof corsSchema>;
export type JwtBearerSettings = z.output<typeof jwtBearerSchema>;
