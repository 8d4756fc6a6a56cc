import { getNodeValue, type ParseError, parseTree } from "jsonc-parser";
import { type Draft, draftAt, isDraft, textAt, typeAt } from "@/components/content/draft";
import { formatPath, type FieldPath } from "@/protocol/content/errors";

export const MAX_JSON_BYTES = 500_000;
const MAX_DEPTH = 40;

export type JsonProblem =
  | { kind: "empty" | "tooLarge" | "tooDeep" | "noRequest" | "encoding" }
  | { kind: "syntax"; line: number; column: number }
  | { kind: "notAnObject" | "notAList"; path: string };

/** A form's content, and the name that an exported form carries. */
export interface Pasted {
  content: Draft;
  name?: string;
}

export type Reading =
  { pasted: Pasted; problem?: never } | { problem: JsonProblem; pasted?: never };

/** The JSON view of a form: the bare Request, unless the form holds more than that. */
export function writeJson(content: Draft): string {
  const isBare = Object.keys(content).length === 1;
  return JSON.stringify(isBare ? content.onNewRelationship : content, null, 2);
}

/** Finds the Request in JSON as people paste it: from a guide, an API call or an exported form. */
export function readJson(text: string): Reading {
  if (text.trim() === "") return { problem: { kind: "empty" } };
  if (new Blob([text]).size > MAX_JSON_BYTES) return { problem: { kind: "tooLarge" } };
  const { source, depth } = withoutPlaceholders(text);
  if (depth > MAX_DEPTH) return { problem: { kind: "tooDeep" } };

  const errors: ParseError[] = [];
  const tree = parseTree(source, errors, { allowTrailingComma: true });
  if (errors[0] || !tree) return { problem: syntaxProblem(source, errors[0]?.offset ?? 0) };

  // The parser's objects have no prototype; the round trip makes them ordinary ones.
  const value: unknown = JSON.parse(JSON.stringify(getNodeValue(tree)));
  const found = unwrap(value);
  if (!found) return { problem: { kind: "noRequest" } };

  const isTemplate = "onNewRelationship" in found;
  const problem = isTemplate ? templateProblem(found) : listProblem(found, []);
  if (problem) return { problem };
  const content = isTemplate ? found : { onNewRelationship: found };
  const name = textAt(value, "name")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  return { pasted: { content, name: name || undefined } };
}

const TOKENS =
  /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[\s\S]*?\*\/|<[^<>\n]*>|\.\.\.,?|```\w*|[[\]{}\u00a0\ufeff]/g;

/**
 * The guides write `<day of birth>` and `...` where a value belongs; web pages indent with
 * no-break spaces, and Markdown puts a fence around it all.
 */
function withoutPlaceholders(text: string): { source: string; depth: number } {
  let open = 0;
  let depth = 0;
  const source = text.replace(TOKENS, (token) => {
    if (token === "{" || token === "[") depth = Math.max(depth, ++open);
    if (token === "}" || token === "]") open--;
    if (token.startsWith("<")) return JSON.stringify(token);
    return /^[.`\u00a0\ufeff]/.test(token) ? " ".repeat(token.length) : token;
  });
  return { source, depth };
}

function syntaxProblem(source: string, offset: number): JsonProblem {
  const lines = source.slice(0, offset).split(/\r\n|\r|\n/);
  return { kind: "syntax", line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

/** The Request or the template's content, out of whatever it is wrapped in. */
function unwrap(value: unknown): Draft | undefined {
  if (Array.isArray(value)) return value.some(isItem) ? { items: value } : undefined;
  if (!isDraft(value)) return undefined;
  if (isItem(value)) return { items: [value] };
  if ("onNewRelationship" in value) return value;
  if ("items" in value || typeAt(value) === "Request") return isAnswer(value) ? undefined : value;
  return unwrap(value.content ?? value.result);
}

function isItem(value: unknown): boolean {
  return /RequestItem(Group)?$/.test(typeAt(value));
}

/** A decision and a Response have `items` too, and stand next to the Requests in every guide. */
function isAnswer(value: Draft): boolean {
  const first = draftAt(value, "items", 0);
  return "requestId" in value || (!isItem(first) && "accept" in first);
}

function templateProblem(content: Draft): JsonProblem | undefined {
  const { onNewRelationship, onExistingRelationship = {} } = content;
  return (
    listProblem(onNewRelationship, ["onNewRelationship"]) ??
    listProblem(onExistingRelationship, ["onExistingRelationship"])
  );
}

/** The editor can hold any fields, but only lists of objects; anything else it would drop unseen. */
function listProblem(parent: unknown, path: FieldPath): JsonProblem | undefined {
  if (!isDraft(parent)) return { kind: "notAnObject", path: formatPath(path) };
  const { items = [] } = parent;
  if (!Array.isArray(items)) return { kind: "notAList", path: formatPath([...path, "items"]) };
  return items
    .map((item, index) =>
      isDraft(item) && typeAt(item) !== "RequestItemGroup"
        ? undefined
        : listProblem(item, [...path, "items", index]),
    )
    .find((problem) => problem !== undefined);
}
