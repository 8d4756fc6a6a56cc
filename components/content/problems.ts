import type { FieldPath } from "@/protocol/content/errors";

export interface FieldProblem {
  path: FieldPath;
  message: string;
}

export type Problems = readonly FieldProblem[];

export function startsWith(path: FieldPath, prefix: FieldPath): boolean {
  return prefix.every((key, index) => path[index] === key);
}

/** The problems at or below a path, as the component that edits that part sees them. */
export function problemsUnder(problems: Problems, ...prefix: FieldPath): Problems {
  return problems
    .filter(({ path }) => startsWith(path, prefix))
    .map((problem) => ({ ...problem, path: problem.path.slice(prefix.length) }));
}

export function messageAt(problems: Problems, ...path: FieldPath): string | undefined {
  return problemsUnder(problems, ...path)[0]?.message;
}
