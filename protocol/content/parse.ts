import type { z } from "zod";
import { PairlineError, type FieldPath } from "./errors";
import { wordingOf, wordIssue } from "./issue-messages";
import type { Locale, Wording } from "./locale";
import { contentTypeNames, type Finding } from "./primitives";
import type { ErrorCode } from "@/protocol/error-codes";

const MAX_NESTING = 64;

const INVALID_VALUE = "error.runtime.validation.invalidPropertyValue";
const BROKEN_CONTENT = "error.runtime.requestDeserialization";
const UNKNOWN_TYPE = "error.runtime.unknownType";

export interface Problem {
  code: ErrorCode;
  message: string;
  /** The message in every language, where it has several. */
  wording?: Wording;
  path: FieldPath;
}

export type Parsed<T> =
  | { success: true; data: T; problems: [] }
  | { success: false; data?: undefined; problems: [Problem, ...Problem[]] };

/** Checks an input, and throws its first problem as a `PairlineError`. */
export function parse<S extends z.ZodType>(schema: S, input: unknown): z.output<S> {
  const result = tryParse(schema, input);
  if (result.success) return result.data;
  const [{ code, message, wording = message, path }] = result.problems;
  throw new PairlineError(code, wording, { path });
}

/** Checks an input and returns all its problems, for a form to show each at its field. */
export function tryParse<S extends z.ZodType>(
  schema: S,
  input: unknown,
  locale: Locale = "en",
): Parsed<z.output<S>> {
  if (isDeeperThan(MAX_NESTING, input)) {
    const message = `JSON may be nested at most ${MAX_NESTING} levels deep.`;
    return { success: false, problems: [{ code: INVALID_VALUE, message, path: [] }] };
  }
  const result = schema.safeParse(input, { error: (issue) => wordIssue(issue, locale) });
  if (result.success) return { success: true, data: result.data, problems: [] };

  // A misspelt field also shows as a missing one, and the misspelling is the better explanation.
  const problems = result.error.issues
    .flatMap(innermostIssues)
    .sort((a, b) => Number(isUnknownField(b)) - Number(isUnknownField(a)))
    .map((issue) => toProblem(issue, input));
  return { success: false, problems: problems as [Problem, ...Problem[]] };
}

type Issue = z.core.$ZodIssue;

const isUnknownField = (issue: Issue) => issue.code === "unrecognized_keys";

function isContainer(input: unknown): input is Record<string | number, unknown> {
  return typeof input === "object" && input !== null && !ArrayBuffer.isView(input);
}

function isDeeperThan(levels: number, input: unknown): boolean {
  if (!isContainer(input)) return false;
  return levels === 0 || Object.values(input).some((child) => isDeeperThan(levels - 1, child));
}

/** For a union, the issues of the alternative that the input was most likely meant to be. */
function innermostIssues(issue: Issue): Issue[] {
  if (issue.code !== "invalid_union") return [issue];
  const [closest] = issue.errors
    .filter((issues) => !issues.some(({ code, path }) => code === "invalid_type" && !path.length))
    .sort((a, b) => mismatches(a) - mismatches(b));
  if (!closest) return [issue];
  return closest
    .flatMap(innermostIssues)
    .map((inner) => ({ ...inner, path: [...issue.path, ...inner.path] }));
}

const mismatches = (issues: Issue[]) => issues.filter(({ path }) => path.length <= 1).length;

function toProblem(issue: Issue, input: unknown): Problem {
  const unknownField = issue.code === "unrecognized_keys" ? issue.keys.slice(0, 1) : [];
  const path = [...issue.path, ...unknownField].map((key) =>
    typeof key === "number" ? key : String(key).slice(0, 100),
  );
  const ownCode = issue.code === "custom" && (issue.params as Finding | undefined)?.code;
  return {
    code: ownCode || (isShapeOfValue(issue, path) ? INVALID_VALUE : codeAt(path, input)),
    message: issue.message,
    wording: wordingOf(issue),
    path,
  };
}

/** enmeshed checks the shape of an own Attribute's value like a plain field, before its rules. */
function isShapeOfValue({ code }: Issue, path: FieldPath): boolean {
  const isShape = ["invalid_type", "invalid_union", "unrecognized_keys"].includes(code);
  return isShape && /^(content|successorContent)\.value\.[^.]*$/.test(path.join("."));
}

/** enmeshed's code depends on whether the field lies within typed content. */
function codeAt(path: FieldPath, input: unknown): ErrorCode {
  // A Request is typed content also where it leaves its `@type` out.
  const content = isContainer(input) && path[0] === "content" ? input.content : undefined;
  const isBareRequest = isContainer(content) && "items" in content && !("@type" in content);
  if (isBareRequest && path[1] !== "@type") return BROKEN_CONTENT;

  let typedAncestors = 0;
  let current = input;
  for (const key of path) {
    if (!isContainer(current)) break;
    if ("@type" in current) typedAncestors++;
    current = current[key];
  }
  if (typedAncestors === 0) return INVALID_VALUE;
  const isOutermostType = typedAncestors === 1 && path.at(-1) === "@type" && path.length <= 2;
  if (!isOutermostType) return BROKEN_CONTENT;
  return isContentType(current) ? INVALID_VALUE : UNKNOWN_TYPE;
}

/** Whether a `@type` exists, although perhaps not where it was given. */
function isContentType(name: unknown): boolean {
  return typeof name === "string" && contentTypeNames.has(name);
}
