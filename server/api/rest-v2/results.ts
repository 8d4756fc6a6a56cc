import { z } from "zod";
import type { Route } from "@/server/api/rest/route";
import { challengeValidation } from "@/server/api/rest/routes/account";
import { attributesResult } from "@/server/api/rest/schemas";
import { localAttributeObject, successionObject } from "@/protocol/attributes/local-attribute";
import type { ReadContext } from "@/server/core/context";
import * as objects from "@/server/core/object-schemas";
import { showAttribute, showSuccession } from "./attributes";
import * as schemas from "./schemas";
import {
  showMessages,
  showRelationships,
  showRequest,
  showTemplate,
  withTruncatedReference,
} from "./views";

type View = Pick<Route, "result" | "present">;

function view<T>(
  of: z.ZodType<T>,
  result: z.ZodType,
  show: (scope: ReadContext, objects: T[]) => Promise<unknown[]> | unknown[],
): [z.ZodType, View] {
  return [of, { result, present: async (ctx, results) => show(ctx, results as T[]) }];
}

const each =
  <T>(show: (object: T) => unknown) =>
  (_: ReadContext, results: T[]) =>
    results.map(show);

/** The older form of each result that has one, by the schema of its version 7 form. */
export const olderResults = new Map<z.ZodType | undefined, View>([
  view(objects.templateObject, schemas.template, each(showTemplate)),
  view(objects.tokenObject, schemas.token, each(withTruncatedReference)),
  view(objects.fileObject, schemas.file, each(withTruncatedReference)),
  view(objects.relationshipObject, schemas.relationship, showRelationships),
  view(objects.messageObject, schemas.message, showMessages),
  view(objects.messageWithAttachmentsObject, schemas.messageWithAttachments, showMessages),
  view(objects.localRequestObject, schemas.localRequest, each(showRequest)),
  view(localAttributeObject, schemas.attribute, each(showAttribute)),
  view(
    attributesResult,
    z.array(schemas.attribute),
    each((attributes) => attributes.map(showAttribute)),
  ),
  view(successionObject, schemas.succession, (scope, successions) =>
    Promise.all(successions.map((succession) => showSuccession(scope, succession))),
  ),
  view(
    challengeValidation,
    challengeValidation.extend({ correspondingRelationship: schemas.relationship.optional() }),
    async (scope, checks) => {
      const found = checks.flatMap((check) => check.correspondingRelationship ?? []);
      const [correspondingRelationship] = await showRelationships(scope, found);
      return checks.map((check) => ({ ...check, correspondingRelationship }));
    },
  ),
]);
