import type { FieldPath } from "@/protocol/content/errors";

export interface Problem {
  code: string;
  path: FieldPath;
  message: string;
}

interface ApiError {
  message: string;
  data?: { httpStatus?: number; problem?: Omit<Problem, "message"> | null } | null;
}

function isApiError(error: unknown): error is ApiError {
  return error instanceof Error && "data" in error;
}

/** The HTTP status of a failed call; undefined if the server never answered. */
export function statusOf(error: unknown): number | undefined {
  return isApiError(error) ? error.data?.httpStatus : undefined;
}

export function isUnreachable(error: unknown): boolean {
  return isApiError(error) && !error.data;
}

/** What the server refused, and at which field. */
export function problemOf(error: unknown): Problem | undefined {
  if (!isApiError(error) || !error.data?.problem) return undefined;
  return { ...error.data.problem, message: error.message };
}

/** The message for `<Field error>`, if the error lies at or below this path of the input. */
export function problemAt(error: unknown, ...path: FieldPath): string | undefined {
  const problem = problemOf(error);
  return problem && path.every((key, i) => problem.path[i] === key) ? problem.message : undefined;
}
