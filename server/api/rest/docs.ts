import { Hono } from "hono";
import { html } from "hono/html";
import { PairlineError } from "@/protocol/content/errors";
import type { Config } from "@/server/config/config";
import { openApiDocument } from "./openapi";
import type { Api } from "./route";
import { monitoringRoutes } from "./routes/monitoring";

export interface DocsOptions {
  config: Config;
  /** By the folder that their documents lie in. */
  apis: Record<string, Api>;
  authenticate: (headers: Headers) => Promise<unknown>;
  isSignedIn: (headers: Headers) => Promise<boolean>;
  fail: (error: unknown) => Response;
}

/** Ours first, then those of the official Connector. */
const PAGES = ["/docs", "/docs/", "/docs/swagger", "/docs/swagger/", "/docs/rapidoc", "/api-docs"];

/** The OpenAPI documents, and the ways to the console's API reference. */
export function docsRoutes({ config, apis, authenticate, isSignedIn, fail }: DocsOptions): Hono {
  const app = new Hono();

  function get(
    path: string,
    read: (hasSession: boolean, url: URL) => Promise<Response> | Response,
  ) {
    app.get(path, async (c) => {
      const { headers } = c.req.raw;
      try {
        const hasSession = await isSignedIn(headers);
        if (!hasSession) await authenticate(headers);
        return await read(hasSession, new URL(c.req.url));
      } catch (error) {
        const isBrowser = headers.get("accept")?.includes("text/html");
        const isStranger = error instanceof PairlineError && error.status === 401;
        return isBrowser && isStranger ? c.redirect("/sign-in?next=/docs") : fail(error);
      }
    });
  }

  for (const [folder, api] of Object.entries(apis)) {
    const document = () => openApiDocument(api, monitoringRoutes, config);
    get(`${folder}/json`, () => Response.json(document()));
    get(`${folder}/yaml`, async () => {
      const text = (await import("./yaml")).toYaml(document());
      return new Response(text, { headers: { "Content-Type": "text/vnd.yaml; charset=utf-8" } });
    });
  }
  for (const path of PAGES) {
    get(path, async (hasSession, { searchParams }) => {
      const Location = searchParams.has("v2") ? "/reference?api=v2" : "/reference";
      if (hasSession) return new Response(null, { status: 302, headers: { Location } });
      const headers = { "Content-Type": "text/html; charset=utf-8" };
      return new Response(String(await index(apis)), { headers });
    });
  }
  return app;
}

/** For a caller with a key, which does not open the console. */
function index(apis: DocsOptions["apis"]) {
  const entries = Object.entries(apis).map(
    ([folder, { base }]) =>
      html`<li>${base}: <a href="${folder}/json">JSON</a>, <a href="${folder}/yaml">YAML</a></li>`,
  );
  return html`<!doctype html>
    <html lang="en">
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <meta name="color-scheme" content="light dark" />
      <title>Pairline REST API</title>
      <main>
        <h1>Pairline REST API</h1>
        <p>Sign in for the <a href="/reference">API reference</a>, or take an OpenAPI document:</p>
        <ul>
          ${entries}
        </ul>
      </main>
    </html>`;
}
