import { RE2JS } from "re2js";
import { invalidValue } from "@/protocol/content/errors";
import { quote } from "@/protocol/content/nearest";
import type { Pattern, Test } from "./filter";

/** Bounds the work for each character of the text, which nested repetitions multiply. */
const MAX_PROGRAM_SIZE = 2000;

const SPECIAL = /[\\^$.*+?()[\]{}|]/;

/**
 * The official Connector reads a pattern as a regular expression. Here it runs on RE2, whose time
 * is linear in the text. Gives nothing for a pattern that can only be plain text, such as `C:\`.
 */
export function readExpression(
  field: string,
  operator: Pattern,
  pattern: string,
): Test["expression"] {
  if (!SPECIAL.test(pattern) || !isValidInJavaScript(pattern)) return undefined;
  const source = { startsWith: `^${pattern}`, endsWith: `${pattern}$`, contains: pattern }[
    operator
  ];
  const compiled = compile(source);
  if (!compiled && !/\(\?<?[=!]|\\[1-9]|\{\d/.test(pattern)) return undefined;
  if (!compiled || compiled.programSize() > MAX_PROGRAM_SIZE) {
    throw invalidValue(
      [field],
      `${quote(pattern)} has a look-around, a back-reference or too many repetitions, which filters do not support.`,
    );
  }

  const pieces = SPECIAL.test(pattern.replaceAll(".", "")) ? [] : pattern.split(".");
  return {
    test: (text) => compiled.matcher(text).find(),
    required: pieces.sort((a, b) => b.length - a.length)[0] ?? "",
  };
}

function compile(source: string): RE2JS | undefined {
  try {
    return RE2JS.compile(source, RE2JS.CASE_INSENSITIVE);
  } catch {
    return undefined;
  }
}

function isValidInJavaScript(pattern: string): boolean {
  try {
    return new RegExp(pattern) instanceof RegExp;
  } catch {
    return false;
  }
}
