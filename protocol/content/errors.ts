import { localized, type Localized, type Wording } from "./locale";
import type { ErrorCode } from "@/protocol/error-codes";

/** Where in an input a problem lies, for example `["content", "items", 0, "title"]`. */
export type FieldPath = readonly (string | number)[];

export interface ErrorOptions {
  path?: FieldPath;
  /** The HTTP status, where it does not follow from the code. */
  status?: number;
  cause?: unknown;
}

/**
 * The one error that Pairline throws on purpose. `code` is enmeshed's where it has one, and starts
 * with `error.pairline.` otherwise. Each door maps it to its own protocol once.
 */
export class PairlineError extends Error {
  override readonly name: string = "PairlineError";
  readonly code: ErrorCode;
  /** The message for the console. The APIs, the log and the command line have the English one. */
  readonly wording: Localized;
  readonly path: FieldPath;
  readonly status: number;

  constructor(code: ErrorCode, message: Wording, options: ErrorOptions = {}) {
    const wording = typeof message === "string" ? localized(message, message) : message;
    super(wording.en, { cause: options.cause });
    this.wording = wording;
    this.code = code;
    this.path = options.path ?? [];
    this.status = options.status ?? (code.endsWith(".recordNotFound") ? 404 : 400);
  }

  /** The message with its field in front, for readers who see no form. */
  get description(): string {
    return this.path.length > 0 ? `${formatPath(this.path)}: ${this.message}` : this.message;
  }

  /** The same error, seen from an input that holds this one at `prefix`. */
  within(...prefix: FieldPath): PairlineError {
    const { code, wording, status, cause } = this;
    return new PairlineError(code, wording, { path: [...prefix, ...this.path], status, cause });
  }
}

/** Spells a path as JavaScript does: `content.items[0].title`. */
export function formatPath(path: FieldPath): string {
  return path
    .map((key, index) => (typeof key === "number" ? `[${key}]` : index === 0 ? key : `.${key}`))
    .join("");
}

export function notFound(kind: string, id: string): PairlineError {
  return new PairlineError(
    "error.runtime.recordNotFound",
    localized(
      `There is no ${kind} with the id ${id}.`,
      `Unter der ID ${id} gibt es nichts (${kind}).`,
    ),
  );
}

export function invalidValue(path: FieldPath, message: Wording): PairlineError {
  return new PairlineError("error.runtime.validation.invalidPropertyValue", message, { path });
}
