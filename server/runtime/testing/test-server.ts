import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createTRPCClient, httpLink } from "@trpc/client";
import type { AppRouter } from "@/server/api/trpc/router";
import type { Role } from "@/server/auth/roles";
import { createLogger } from "@/server/runtime/logger";
import { startServer } from "@/server/runtime/start-server";
import { loadConfig } from "@/server/config/load-config";
import type { Environment } from "@/server/config/read-settings";
import { isPostgresqlUrl } from "@/server/db/database";
import { reusableStore } from "@/server/testing/database";

export const password = "correct horse battery staple";
export const apiKey = "Test-API-key-0123456789-abcdefghij";

export type TestServer = Awaited<ReturnType<typeof startTestServer>>;
export type TestBrowser = ReturnType<typeof openBrowser>;

/** A whole Pairline in this process, with a clock that the test moves and a log that it can read. */
export async function startTestServer(env: Environment = {}) {
  const store = await reusableStore();
  const dataDir = await mkdtemp(join(tmpdir(), "pairline-"));
  const { config } = loadConfig({
    env: {
      PORT: "0",
      PAIRLINE_DATA_DIR: dataDir,
      DATABASE_URL: isPostgresqlUrl(store.location) ? store.location : undefined,
      PAIRLINE_ADMIN_PASSWORD: password,
      PAIRLINE_API_KEY: apiKey,
      PAIRLINE_LOG_LEVEL: "debug",
      ...env,
    },
  });

  let offsetMs = 0;
  const logged: string[] = [];
  const log = createLogger(config, { write: (line) => void logged.push(line) });
  const server = await startServer(config, log, () => new Date(Date.now() + offsetMs));

  async function signIn(name = "admin") {
    const browser = openBrowser(server.url);
    await browser.api.session.signIn.mutate({ name, password });
    return browser;
  }

  return {
    ...server,
    logged,
    signIn,
    passMinutes: (minutes: number) => void (offsetMs += minutes * 60_000),
    browser: (headers?: Record<string, string>) => openBrowser(server.url, headers),

    /** Invites a user, and returns the browser in which they accepted. */
    async addUser(admin: TestBrowser, name: string, role: Role) {
      const { url } = await admin.api.access.inviteUser.mutate({ name, role });
      const browser = openBrowser(server.url);
      await browser.api.session.redeemLink.mutate({ token: tokenOf(url), password });
      return browser;
    },

    async close() {
      await server.close();
      await Promise.all([store.remove(), rm(dataDir, { recursive: true })]);
    },
  };
}

export function tokenOf(link = ""): string {
  return new URL(link).hash.slice(1);
}

/** As much of a browser as the server sees: it keeps cookies, and follows no redirect by itself. */
export function openBrowser(base: string, fixedHeaders: Record<string, string> = {}) {
  const cookies = new Map<string, string>();
  const setCookies: string[] = [];

  async function request(url: string | URL, init: RequestInit = {}): Promise<Response> {
    const cookie = [...cookies].map((pair) => pair.join("=")).join("; ");
    const headers = { cookie, ...fixedHeaders, ...(init.headers as Record<string, string>) };
    const response = await fetch(new URL(url, base), { ...init, headers, redirect: "manual" });
    for (const line of response.headers.getSetCookie()) {
      const [, name = "", value] = /^([^=]+)=([^;]*)/.exec(line) ?? [];
      setCookies.push(line);
      if (value) cookies.set(name, value);
      else cookies.delete(name);
    }
    return response;
  }

  const link = httpLink({
    url: `${base}/trpc`,
    fetch: (url, init) => request(url as string, init),
  });
  return { api: createTRPCClient<AppRouter>({ links: [link] }), request, cookies, setCookies };
}

/** Matches the error with which a procedure refuses a call. */
export function refusal(code: string, path?: string[]) {
  return { data: { problem: { code: `error.pairline.${code}`, ...(path && { path }) } } };
}
