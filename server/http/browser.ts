import { parse, serialize } from "hono/utils/cookie";
import type { AuthContext } from "@/server/auth/context";
import type { SignedInUser } from "@/server/auth/roles";
import { SESSION_MINUTES, userOfSession } from "@/server/auth/sessions";
import type { Config } from "@/server/config/config";
import { chooseLocale, localeCookie, type Locale } from "@/protocol/content/locale";
import { originOf } from "./proxy";

const cookieMinutes = { session: SESSION_MINUTES, oidc: 10 };
type CookiePurpose = keyof typeof cookieMinutes;

export function readCookie(
  config: Config,
  headers: Headers,
  purpose: CookiePurpose,
): string | undefined {
  const name = cookieName(originOf(config, headers), purpose);
  return parse(headers.get("cookie") ?? "", name)[name];
}

/** The value of a `Set-Cookie` header. `null` removes the cookie. */
export function writeCookie(
  config: Config,
  headers: Headers,
  purpose: CookiePurpose,
  value: string | null,
): string {
  const origin = originOf(config, headers);
  return serialize(cookieName(origin, purpose), value ?? "", {
    path: "/",
    httpOnly: true,
    sameSite: "Lax",
    secure: origin.protocol === "https:",
    maxAge: value === null ? 0 : cookieMinutes[purpose] * 60,
  });
}

/**
 * `__Host-` keeps other subdomains from planting the cookie. The port is in the name because
 * browsers share cookies between ports, and two Pairlines on one machine would sign each other out.
 */
function cookieName({ protocol, port }: URL, purpose: CookiePurpose): string {
  return `${protocol === "https:" ? "__Host-" : ""}pairline-${purpose}${port && `-${port}`}`;
}

export function signedInUser(access: AuthContext, headers: Headers): Promise<SignedInUser | null> {
  return userOfSession(access, readCookie(access.config, headers, "session"));
}

export function localeOf(headers: Headers): Locale {
  const chosen = parse(headers.get("cookie") ?? "", localeCookie)[localeCookie];
  return chooseLocale(chosen, headers.get("accept-language"));
}
