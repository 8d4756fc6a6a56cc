import { configDefaults, defineConfig } from "vitest/config";

const needServices = "**/*.services.test.ts";

// With a PostgreSQL server named, the run is the one that needs services: the server's tests on that
// database, and those for replicas and brokers. Without, it needs none.
const selection = process.env.TEST_DATABASE_URL
  ? {
      include: ["server/**/*.test.ts", `e2e/${needServices}`],
      globalSetup: "server/testing/schemas.ts",
    }
  : {
      include: ["{protocol,server,components,wallet,e2e}/**/*.test.ts"],
      exclude: [...configDefaults.exclude, needServices],
    };

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    ...selection,
    // Loading the server anew for each file would take longer than most files' tests.
    isolate: false,
    restoreMocks: true,
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 20 } },
  },
});
