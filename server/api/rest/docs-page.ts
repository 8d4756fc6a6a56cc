import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

/** The page loads its own files only, and runs no inline script or style. */
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; frame-ancestors 'none'";

const PAGE = `<!doctype html>
<html lang="en">
  <meta charset="utf-8" />
  <meta name="viewport" content="width=device-width, initial-scale=1" />
  <title>Pairline REST API</title>
  <link rel="icon" href="data:," />
  <link rel="stylesheet" href="/docs/swagger-ui.css" />
  <nav class="swagger-ui">
    <p class="wrapper">
      <a href="/">Console</a> · <a href="/docs">/api/core/v1</a> · <a href="/docs?v2">/api/v2</a>
    </p>
  </nav>
  <main id="api"></main>
  <script src="/docs/swagger-ui-bundle.js"></script>
  <script src="/docs/start.js"></script>
</html>`;

const START = `SwaggerUIBundle({
  dom_id: "#api",
  url: location.search === "?v2" ? "/docs/v2/json" : "/docs/json",
  validatorUrl: null,
  deepLinking: true,
});`;

const swaggerFile = (name: string) =>
  readFile(createRequire(import.meta.url).resolve(`swagger-ui-dist/${name}`), "utf8");

const file = (type: string, read: () => Promise<string> | string) => async () =>
  new Response(await read(), {
    headers: { "Content-Type": `${type}; charset=utf-8`, "Content-Security-Policy": POLICY },
  });

/** The browsable page of the OpenAPI documents, by path. */
export const docsPage: Record<string, () => Promise<Response>> = {
  "/docs": file("text/html", () => PAGE),
  "/docs/start.js": file("text/javascript", () => START),
  "/docs/swagger-ui.css": file("text/css", () => swaggerFile("swagger-ui.css")),
  "/docs/swagger-ui-bundle.js": file("text/javascript", () => swaggerFile("swagger-ui-bundle.js")),
};
