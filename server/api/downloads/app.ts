import { Hono } from "hono";
import { filesDownloads } from "./files";
import { invitationsDownloads } from "./invitations";
import { organisationDownloads } from "./organisation";
import { personalDataDownloads } from "./personal-data";
import { responsesDownloads } from "./responses";
import { contactsDownloads } from "./contacts";
import { sendingsDownloads } from "./sendings";
import { walletDownloads } from "./wallet";
import { authorise } from "@/server/auth/roles";
import { signedInUser } from "@/server/http/browser";
import type { ConsoleEnv } from "./env";
import type { ServerEnv, Services } from "@/server/http/env";

const features = [
  filesDownloads,
  invitationsDownloads,
  organisationDownloads,
  personalDataDownloads,
  responsesDownloads,
  contactsDownloads,
  sendingsDownloads,
  walletDownloads,
];

/** The console's downloads and uploads, which do not fit into tRPC's JSON. */
export function consoleApi({ access, connector }: Services) {
  const app = new Hono<ServerEnv & ConsoleEnv>().use(async (c, next) => {
    const user = authorise(await signedInUser(access, c.req.raw.headers), "viewer");
    c.set("user", user);
    c.set("core", connector.operator({ kind: "user", name: user.name }, c.var.correlationId));
    c.set("connector", connector);
    c.set("config", access.config);
    c.set("access", access);
    await next();
  });
  for (const routes of features) app.route("/", routes);
  return app;
}
