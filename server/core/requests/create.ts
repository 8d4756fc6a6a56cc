import { z } from "zod";
import type { PairlineError } from "@/server/content/errors";
import { localized } from "@/server/content/locale";
import { addressSchema } from "@/server/content/primitives";
import { requestSchema } from "@/server/content/requests";
import { assertValid, invalid, type ValidationResult } from "@/server/content/validation";
import { versionWarnings, type VersionWarning } from "@/server/content/versions";
import { drawId } from "@/server/wire/ids";
import { transact, type Context, type Scope } from "../context";
import type { LocalRequest } from "../objects";
import { findLiveRelationship } from "../relationships/get";
import { newRequestRow, presentRequest } from "./get";
import { checkOutgoingItems } from "./items/process";
import { objectionToPeer } from "./peer";
import { insertRequest, requestError } from "./status";

export const createRequestSchema = z.strictObject({ content: requestSchema, peer: addressSchema });
export const validateRequestSchema = createRequestSchema.partial({ peer: true });

type Question = z.output<typeof validateRequestSchema>;

/** Whether a Request could be created. Without a peer, it is checked as one for a template. */
export async function validateRequest(
  ctx: Context,
  question: Question,
): Promise<ValidationResult & { warnings?: VersionWarning[] }> {
  const objection = await objectionToRequest(ctx, question);
  const result = objection
    ? invalid(objection)
    : await checkOutgoingItems(ctx, question.content, question.peer);
  const warnings = versionWarnings(question.content);
  return warnings.length > 0 ? { ...result, warnings } : result;
}

/** Stores a Draft. It is sent as the content of a Message. */
export async function createRequest(
  ctx: Context,
  { content, peer, formId }: z.output<typeof createRequestSchema> & { formId?: string },
): Promise<LocalRequest> {
  const objection = await objectionToRequest(ctx, { content, peer });
  if (objection) throw objection.within(objection.path.length > 0 ? "content" : "peer");
  assertValid(await checkOutgoingItems(ctx, content, peer), "content");

  const draft = {
    isOwn: true,
    peer,
    status: "Draft",
    content: { ...content, id: drawId("REQ") },
    formId,
  } as const;
  return transact(ctx, async (step) =>
    presentRequest(
      await insertRequest(step, newRequestRow(step, draft), "consumption.outgoingRequestCreated"),
    ),
  );
}

async function objectionToRequest(
  scope: Scope,
  { content, peer }: Question,
): Promise<PairlineError | undefined> {
  if (peer === scope.identity.address) {
    return requestError(
      "cannotShareRequestWithYourself",
      "A Request cannot go to our own address.",
    );
  }
  if (content.expiresAt && new Date(content.expiresAt) <= scope.now()) {
    return requestError(
      "cannotCreateRequestWithExpirationDateInPast",
      localized("The expiry must be in the future.", "Der Ablauf muss in der Zukunft liegen."),
      ["expiresAt"],
    );
  }
  if (!peer) return undefined;
  return objectionToPeer(await findLiveRelationship(scope, peer), peer, ["Pending", "Active"]);
}
