import { PairlineError, type FieldPath } from "@/protocol/content/errors";
import type { Wording } from "@/protocol/content/locale";
import type { CodeIn, ErrorCode } from "@/protocol/error-codes";

// enmeshed files its codes for Attributes under two of its layers.
export const ruleBroken = (
  name: CodeIn<"error.consumption.attributes">,
  message: Wording,
  ...path: FieldPath
) => new PairlineError(`error.consumption.attributes.${name}`, message, { path });

export const callRefused = (
  name: CodeIn<"error.runtime.attributes">,
  message: Wording,
  ...path: FieldPath
) => new PairlineError(`error.runtime.attributes.${name}`, message, { path });

/** Runs `work`, and reports its refusal as one of the field at `path`, under `code` if given. */
export function atField<T>(path: FieldPath, work: () => T, code?: ErrorCode): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof PairlineError)) throw error;
    throw new PairlineError(code ?? error.code, error.wording, { path: [...path, ...error.path] });
  }
}
