import { z } from "zod";
import { automationConfigSchema } from "@/server/core/automation/config";
import { brokersConfigSchema } from "@/server/events/brokers/config";
import { headersSchema, webhooksConfigSchema } from "@/server/events/webhooks/config";
import { httpServerSchema } from "./http-server-schema";
import { databaseName, flag, httpUrl, wholeNumber } from "./values";

function toggle(enabled: boolean) {
  return z.object({ enabled: flag.default(enabled) }).prefault({});
}

const modulesSchema = z.object({
  sync: z
    .object({ enabled: flag.optional(), interval: wholeNumber(1, 86_400).default(60) })
    .prefault({}),
  sse: z.object({ enabled: flag.optional() }).prefault({}),
  request: toggle(true),
  notification: toggle(true),
  decider: z
    .object({
      enabled: flag.default(true),
      automationConfig: automationConfigSchema.prefault([]),
      autoAcceptPreset: flag.default(false),
    })
    .prefault({}),
  autoAcceptPendingRelationships: toggle(false),
  autoDecomposeDeletionProposedRelationships: toggle(false),
  webhooks: webhooksConfigSchema.prefault({}),
  messageBrokerPublisher: brokersConfigSchema.prefault({}),
});

/** The configuration of an official Connector, as far as Pairline follows it. */
export const fileSchema = z.object({
  $schema: z.string().optional(),
  debug: flag.optional(),
  // Going on with a mere warning would drop a protection that somebody asked for.
  enforceCertificatePinning: flag
    .refine(
      (enforced) => !enforced,
      "Pairline does not pin certificates. Remove this key to rely on the trusted authorities.",
    )
    .optional(),
  transportLibrary: z
    .object({
      baseUrl: httpUrl.optional(),
      platformClientId: z.string().min(1).optional(),
      platformClientSecret: z.string().min(1).optional(),
      platformAdditionalHeaders: headersSchema.optional(),
      addressGenerationHostnameOverride: z.hostname("Expected a host name.").optional(),
      allowIdentityCreation: flag.default(true),
    })
    .prefault({}),
  database: z
    .object({
      driver: z.string().optional(),
      connectionString: z.string().optional(),
      dbName: databaseName.default("default"),
    })
    .prefault({}),
  infrastructure: z.object({ httpServer: httpServerSchema.prefault({}) }).prefault({}),
  modules: modulesSchema.prefault({}),
});

export type FileSettings = z.output<typeof fileSchema>;
