import type { HttpBindings } from "@hono/node-server";
import type { AuthContext } from "@/server/auth/context";
import type { ApiClient } from "@/server/auth/scopes";
import type { Connector } from "@/server/features/connector";

/** What the routes of the main port work with. */
export interface Services {
  connector: Connector;
  access: AuthContext;
}

export interface ServerEnv {
  Bindings: HttpBindings;
  Variables: {
    correlationId: string;
    /** Set by the REST APIs once they know who calls. */
    client?: ApiClient;
    /** Set by the REST APIs, which match their routes themselves. */
    route?: { pattern: string; params: Record<string, string> };
    /** The procedures of a tRPC call, for the log. */
    procedures?: string[];
  };
}
