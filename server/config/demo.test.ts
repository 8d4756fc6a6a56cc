import { expect, test } from "vitest";
import { loadConfig } from "./load-config";

test("the demo has a folder of its own, and reaches nothing that is configured", () => {
  const env = {
    PAIRLINE_DEMO: "true",
    PORT: "4000",
    PAIRLINE_DATA_DIR: "/srv/office/",
    DATABASE_URL: "postgresql://db/pairline",
    PAIRLINE_BACKBONE_URL: "https://backbone.example",
    PAIRLINE_SMTP_URL: "smtps://mail.example",
    modules__webhooks:
      '{"enabled":true,"webhooks":[{"triggers":["**"],"target":{"url":"https://crm.example"}}]}',
  };
  expect(loadConfig({ env }).config).toMatchObject({
    port: 4000,
    dataDir: "/srv/office-demo",
    databaseUrl: undefined,
    backbone: { url: undefined },
    smtp: undefined,
    webhooks: { webhooks: [] },
    sandbox: true,
  });
});
