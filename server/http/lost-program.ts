import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "@/server/config/config";
import { packageRoot } from "./package-root";

type RoutesManifest = Record<"staticRoutes" | "dynamicRoutes", { regex: string }[]>;

let pagePatterns: RegExp[] | undefined;

/**
 * Whether a program has mistyped an API's path. Sent on to the sign-in page, it would get 200 and
 * HTML, and take that for success.
 */
export function isLostProgram({ url, headers }: Request, config: Config): boolean {
  const { pathname } = new URL(url);
  const hasKey =
    headers.has(config.apiKeyHeader) || /^bearer /i.test(headers.get("authorization") ?? "");
  const isBrowser = headers.get("accept")?.includes("text/html") ?? false;
  if (pathname.startsWith("/_next/") || (isBrowser && !hasKey)) return false;

  // Where the pages are not known, only the key tells a program from a visitor.
  const pages = config.devPagesUrl ? [] : builtPages();
  return pages.length > 0 ? !pages.some((pattern) => pattern.test(pathname)) : hasKey;
}

function builtPages(): RegExp[] {
  const file = join(packageRoot(), ".next/routes-manifest.json");
  if (!pagePatterns && existsSync(file)) {
    const { staticRoutes, dynamicRoutes } = JSON.parse(
      readFileSync(file, "utf8"),
    ) as RoutesManifest;
    pagePatterns = [...staticRoutes, ...dynamicRoutes].map(({ regex }) => new RegExp(regex));
  }
  return pagePatterns ?? [];
}
