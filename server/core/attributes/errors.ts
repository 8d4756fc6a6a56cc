import { PairlineError, type FieldPath } from "@/protocol/content/errors";
import type { Wording } from "@/protocol/content/locale";

const inArea =
  (area: string) =>
  (name: string, message: Wording, ...path: FieldPath) =>
    new PairlineError(`error.${area}.attributes.${name}`, message, { path });

// enmeshed files its codes for Attributes under two of its layers.
export const ruleBroken = inArea("consumption");
export const callRefused = inArea("runtime");

/** Runs `work`, and reports its refusal as one of the field at `path`, under `code` if given. */
export function atField<T>(path: FieldPath, work: () => T, code?: string): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof PairlineError)) throw error;
    throw new PairlineError(code ?? error.code, error.wording, { path: [...path, ...error.path] });
  }
}
