import { isBackboneError } from "@/protocol/backbone-client/errors";

/** The result of a Backbone call, or nothing if the Backbone does not have the object (any more). */
export function unlessMissing<T>(call: Promise<T>): Promise<T | undefined> {
  return call.catch((error: unknown) => {
    if (isBackboneError(error, "recordNotFound")) return undefined;
    throw error;
  });
}
