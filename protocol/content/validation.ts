import { PairlineError, type FieldPath } from "./errors";
import type { Localized } from "./locale";
import type { ErrorCode } from "@/protocol/error-codes";

/** The message in every language. Under a symbol, it stays out of the APIs' JSON. */
const WORDING = Symbol("wording");

/** The outcome of checking a Request or a decision, with an entry for each item and group. */
export interface ValidationResult {
  isSuccess: boolean;
  code?: ErrorCode;
  message?: string;
  [WORDING]?: Localized;
  /** The field at fault, within this entry's item. */
  path?: FieldPath;
  items: ValidationResult[];
}

const INHERITED = "error.consumption.requests.validation.inheritedFromItem";

export const valid = (): ValidationResult => ({ isSuccess: true, items: [] });

export function invalid({ code, message, wording, path }: PairlineError): ValidationResult {
  const field = path.length > 0 && { path };
  return { isSuccess: false, code, message, [WORDING]: wording, ...field, items: [] };
}

/** The result of a Request or group, which fails if one of its items does. */
export function fromItems(items: ValidationResult[]): ValidationResult {
  if (items.every((item) => item.isSuccess)) return { isSuccess: true, items };
  return { isSuccess: false, code: INHERITED, message: "Some of the items have errors.", items };
}

/** Every cause in a result, each with its whole path, such as `items[1].items[0].query.owner`. */
export function validationErrors(result: ValidationResult): PairlineError[] {
  if (result.isSuccess) return [];
  const { code = INHERITED, message = "", [WORDING]: wording = message, path, items } = result;
  if (code !== INHERITED) return [new PairlineError(code, wording, { path })];
  return items.flatMap((item, index) =>
    validationErrors(item).map((error) => error.within("items", index)),
  );
}

/** Throws the first cause of a failed result. `prefix` says where the input holds the Request. */
export function assertValid(result: ValidationResult, ...prefix: FieldPath): void {
  const [error] = validationErrors(result);
  if (error) throw error.within(...prefix);
}
