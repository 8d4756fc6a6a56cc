import type { Config } from "@/server/config/config";
import { olderRoutes } from "../rest-v2/routes";
import type { Api, Route } from "./route";
import { accountRoutes } from "./routes/account";
import { attributeQueryRoutes } from "./routes/attribute-queries";
import { attributeRoutes } from "./routes/attributes";
import { contactRoutes } from "./routes/contacts";
import { eventRoutes } from "./routes/events";
import { fileRoutes } from "./routes/files";
import { formRoutes } from "./routes/forms";
import { identityDeletionRoutes } from "./routes/identity-deletion";
import { groupRoutes } from "./routes/groups";
import { invitationRoutes } from "./routes/invitations";
import { sendingRoutes } from "./routes/sendings";
import { messageRoutes } from "./routes/messages";
import { relationshipRoutes } from "./routes/relationships";
import { requestStepRoutes } from "./routes/request-steps";
import { requestRoutes } from "./routes/requests";
import { templateRoutes } from "./routes/templates";
import { tokenRoutes } from "./routes/tokens";

const official = (route: Route): Route => ({ ...route, isOfficial: true });

const routesOfBoth = [
  ...accountRoutes,
  ...identityDeletionRoutes,
  ...templateRoutes,
  ...relationshipRoutes,
  ...requestRoutes,
  ...requestStepRoutes,
  ...messageRoutes,
  ...attributeRoutes,
  ...attributeQueryRoutes,
  ...fileRoutes,
  ...tokenRoutes,
].map(official);

export const v7: Api = {
  name: "Pairline: the version 7 API",
  description:
    "The API of the enmeshed Connector 7. A filter takes `v`, `!v`, `>v`, `>=v`, `<v`, `<=v`, `^prefix`, `$suffix` or `~part`; empty means present and `!` absent.",
  base: "/api/core/v1",
  routes: [
    ...routesOfBoth,
    ...eventRoutes,
    ...invitationRoutes,
    ...formRoutes,
    ...contactRoutes,
    ...groupRoutes,
    ...sendingRoutes,
  ],
};

export function v2(syncStatus: Config["v2SyncStatus"] = 200): Api {
  return {
    name: "Pairline: the API of versions 2 to 6",
    description:
      "The same data as on `/api/core/v1`, in the forms of the enmeshed Connectors 2 to 6.",
    base: "/api/v2",
    routes: olderRoutes(routesOfBoth, syncStatus).map(official),
  };
}
