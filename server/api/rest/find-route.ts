import { closest } from "fastest-levenshtein";
import { PairlineError } from "@/protocol/content/errors";
import type { Route } from "./route";

export interface Match {
  route: Route;
  params: Record<string, string>;
}

interface Candidate {
  route: Route;
  /** The path's segments: parameters in braces, and the rest in lower case. */
  pattern: string[];
}

/** A segment that cannot be decoded is `undefined`. */
type Segments = (string | undefined)[];

/**
 * The routes that serve a path, whatever their method. As with the official Connector, letter case
 * and a closing slash do not matter, and `/Files/Own` goes before `/Files/{id}`.
 */
export function findRoutes(routes: readonly Route[], path: string): Match[] {
  const segments = path.replace(/\/$/, "").split("/").map(decode);
  const folded = segments.map((segment) => segment?.toLowerCase());
  const matches: Match[] = [];
  for (const { route, pattern } of byResource(routes).get(folded[1]) ?? []) {
    const params = matchSegments(pattern, segments, folded);
    if (params) matches.push({ route, params });
  }
  const fewest = Math.min(...matches.map(({ params }) => Object.keys(params).length));
  return matches.filter(({ params }) => Object.keys(params).length === fewest);
}

export function routeDoesNotExist(routes: readonly Route[], path: string): PairlineError {
  const paths = routes.map((route) => route.path);
  const message = `There is no such route. The nearest one is ${closest(path.slice(0, 200), paths)}.`;
  return new PairlineError("error.connector.http.routeDoesNotExist", message, { status: 404 });
}

const indexes = new WeakMap<readonly Route[], Map<string | undefined, Candidate[]>>();

/** The routes under their first segment, which is never a parameter. */
function byResource(routes: readonly Route[]) {
  let index = indexes.get(routes);
  if (!index) {
    indexes.set(routes, (index = new Map<string | undefined, Candidate[]>()));
    for (const route of routes) {
      const pattern = route.path
        .split("/")
        .map((segment) => (segment.startsWith("{") ? segment : segment.toLowerCase()));
      index.set(pattern[1], [...(index.get(pattern[1]) ?? []), { route, pattern }]);
    }
  }
  return index;
}

function matchSegments(pattern: string[], segments: Segments, folded: Segments) {
  if (pattern.length !== segments.length) return undefined;
  const params: Record<string, string> = {};
  for (const [index, expected] of pattern.entries()) {
    const segment = segments[index];
    if (expected.startsWith("{") && segment) params[expected.slice(1, -1)] = segment;
    else if (expected !== folded[index]) return undefined;
  }
  return params;
}

function decode(segment: string): string | undefined {
  try {
    return segment.includes("%") ? decodeURIComponent(segment) : segment;
  } catch {
    return undefined;
  }
}
