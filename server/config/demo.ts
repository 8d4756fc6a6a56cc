import { resolve } from "node:path";
import { variablesSchema, type Variables } from "./variables";

/** Where the demo listens and how one gets in. No other setting applies to it. */
const kept = [
  "PORT",
  "HOST",
  "PAIRLINE_PUBLIC_URL",
  "PAIRLINE_TRUSTED_PROXIES",
  "PAIRLINE_LOG_LEVEL",
  "PAIRLINE_DEV_PAGES_URL",
  "PAIRLINE_BACKBONE_HOST",
  "PAIRLINE_BACKBONE_PORT",
  "PAIRLINE_BACKBONE_PUBLIC_URL",
  "PAIRLINE_ADMIN_PASSWORD",
  "PAIRLINE_API_KEY",
  "PAIRLINE_ALLOW_PRIVATE_WEBHOOK_TARGETS",
  "PAIRLINE_DEMO",
] satisfies (keyof Variables)[];

/** Sample data must reach no real database, Backbone, mail server or webhook. */
export function demoVariables(given: Variables): Variables {
  return {
    ...variablesSchema.parse({}),
    ...Object.fromEntries(kept.map((name) => [name, given[name]])),
    PAIRLINE_DATA_DIR: `${resolve(given.PAIRLINE_DATA_DIR)}-demo`,
  };
}
