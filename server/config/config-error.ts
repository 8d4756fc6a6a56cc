import { type FieldPath, PairlineError } from "@/protocol/content/errors";

export function configError(path: FieldPath, message: string, cause?: unknown): PairlineError {
  return new PairlineError("error.pairline.invalidConfiguration", message, { path, cause });
}
