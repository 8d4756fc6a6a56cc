import { useMemo, useSyncExternalStore } from "react";
import type { Host } from "../host";
import { routeOf, type Route } from "../route";

// Routes lie in the fragment, so that the server sees neither a code's key nor what is looked at.

export function hrefOf({ screen, id }: Route): string {
  return `/wallet/#${screen}${id ? `/${encodeURIComponent(id)}` : ""}`;
}

export const go: Host["go"] = (route, { replace } = {}) => {
  history[replace ? "replaceState" : "pushState"](null, "", hrefOf(route));
  dispatchEvent(new Event("popstate"));
};

function subscribe(onChange: () => void): () => void {
  addEventListener("popstate", onChange);
  return () => removeEventListener("popstate", onChange);
}

function readRoute(href: string): Route {
  const { pathname, hash } = new URL(href);
  if (pathname.startsWith("/r/")) return { screen: "code", id: href };
  const [screen, id = ""] = hash.slice(1).split("/");
  try {
    return routeOf(screen, decodeURIComponent(id));
  } catch {
    return routeOf(screen);
  }
}

export function useRoute(): Route {
  const href = useSyncExternalStore(subscribe, () => location.href);
  return useMemo(() => readRoute(href), [href]);
}
