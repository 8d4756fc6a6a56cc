import { z } from "zod";
import type { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { addressSchema } from "@/protocol/content/primitives";
import { requestSchema } from "@/protocol/content/requests";
import { assertValid, invalid, type ValidationResult } from "@/protocol/content/validation";
import { versionWarnings, type VersionWarning } from "@/protocol/content/versions";
import { generateId } from "@/protocol/crypto/ids";
import { transact, type Context, type ReadContext } from "../context";
import type { LocalRequest } from "../object-schemas";
import { findChannel } from "../relationships/get";
import { newRequestRow, presentRequest } from "./get";
import { checkOutgoingItems } from "./items/ask";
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
    content: { ...content, id: generateId("REQ") },
    formId,
  } as const;
  return transact(
    ctx,
    async (step) =>
      presentRequest(
        await insertRequest(step, newRequestRow(step, draft), "consumption.outgoingRequestCreated"),
      ),
    { peer },
  );
}

async function objectionToRequest(
  scope: ReadContext,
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
  return objectionToPeer(await findChannel(scope, peer), peer, ["Pending", "Active"]);
}
