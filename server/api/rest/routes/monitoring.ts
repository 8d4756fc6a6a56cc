import { z } from "zod";
import type { Config } from "@/server/config/config";
import { getIdentityInfo } from "@/server/core/identities/account";
import { routesFor } from "../route";

const versionSchema = z.object({
  name: z.string(),
  version: z.string(),
  build: z.string().describe("The same as version."),
  date: z.string().describe("When it was built. Empty when run from source."),
  commit: z.string().describe("Empty when built outside a Git repository."),
  modules: z.record(z.string(), z.unknown()).describe("Always empty: no module is a package."),
  runtimeVersion: z.string().describe("The enmeshed version whose protocol is spoken."),
});

const countsSchema = z.object({
  since: z.iso.datetime(),
  requestCount: z.int(),
  requestCountByStatus: z.record(z.string(), z.int()),
});

/** Counts the REST calls that this process has answered. */
export class RequestCounter {
  readonly counts: z.output<typeof countsSchema>;

  constructor(since: Date) {
    this.counts = { since: since.toISOString(), requestCount: 0, requestCountByStatus: {} };
  }

  count(response: Response): Response {
    const byStatus = this.counts.requestCountByStatus;
    byStatus[response.status] = (byStatus[response.status] ?? 0) + 1;
    this.counts.requestCount++;
    return response;
  }
}

/** The bundler fills in these two variables. */
const versionOf = ({ version }: Config): z.output<typeof versionSchema> => ({
  name: "pairline",
  version,
  build: version,
  date: process.env.BUNDLED_AT ?? "",
  commit: process.env.BUNDLED_COMMIT ?? "",
  modules: {},
  runtimeVersion: "7.0.0",
});

/** Names each setting that it shows, so that a secret added to the configuration never appears. */
function describeConfig(config: Config, database: string) {
  return {
    database,
    backbone: config.backbone.url ? new URL(config.backbone.url).origin : "embedded",
    sync: config.sync,
    modules: config.modules,
    sandbox: config.sandbox,
    retention: config.retention,
    v2SyncStatus: config.v2SyncStatus,
    authentication: { jwtBearer: config.jwtBearer !== undefined, oidc: config.oidc !== undefined },
  };
}

export const monitoringRoutes = [
  routesFor("monitoring:version").get({
    path: "/Monitoring/Version",
    summary: "The version of this Connector",
    bare: true,
    result: versionSchema,
    handle: (_, { server }) => versionOf(server.config),
  }),
  routesFor("monitoring:requests").get({
    path: "/Monitoring/Requests",
    summary: "How many REST calls this process has answered",
    bare: true,
    result: countsSchema,
    handle: (_, { server }) => server.requestCounts(),
  }),
  routesFor("monitoring:support").get({
    path: "/Monitoring/Support",
    summary: "What a support request needs, without any secret",
    bare: true,
    result: z.object({
      version: versionSchema,
      health: z.looseObject({}),
      configuration: z.looseObject({}),
      identityInfo: z.looseObject({}),
    }),
    handle: async (ctx, { server }) => ({
      version: versionOf(server.config),
      health: await server.health(),
      configuration: describeConfig(server.config, ctx.database.dialect),
      identityInfo: getIdentityInfo(ctx),
    }),
  }),
];
