import { existsSync } from "node:fs";
import { configDefaults, defineConfig } from "vitest/config";

const needServices = "**/*.services.test.ts";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    include: ["{server,components,e2e}/**/*.test.ts"],
    // These need PostgreSQL or a broker, so only a run that names a database includes them.
    exclude: [...configDefaults.exclude, ...(process.env.TEST_DATABASE_URL ? [] : [needServices])],
    globalSetup: ["e2e/support/global-setup.ts"].filter((file) => existsSync(file)),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 20 } },
  },
});
