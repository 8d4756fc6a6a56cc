import type { AuthContext } from "@/server/auth/context";
import type { SignedInUser } from "@/server/auth/roles";
import type { Config } from "@/server/config/config";
import type { Locale } from "@/protocol/content/locale";
import type { Connector } from "@/server/features/connector";

/** What every procedure is given. Those behind a role also get `core`, the operator's Context. */
export interface TrpcContext {
  connector: Connector;
  config: Config;
  access: AuthContext;
  user: SignedInUser | null;
  browser: Browser;
  correlationId?: string;
}

export interface Browser {
  /** Its network address, as far as the trusted proxies vouch for it. */
  address: string;
  /** The origin at which it reaches the console. */
  origin: string;
  locale: Locale;
  session: string | undefined;
  /** Sets the session's cookie, or removes it. */
  setSession: (token: string | null) => void;
}
