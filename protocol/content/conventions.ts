import { z } from "zod";
import { idSchema } from "./primitives";

// What Pairline's wallet and an organisation tell each other in fields that enmeshed leaves free.
// Any Connector can write and read these. See docs/protocol.md#conventions-of-the-wallet.

/** The OAuth client of wallets on the embedded Backbone. It has no secret. */
export const WALLET_CLIENT_ID = "wallet";

/** The encrypted copy that the embedded Backbone keeps for a wallet's recovery. */
export const MAX_COPY_BYTES = 8 * 1024 * 1024;

export const MAX_LOGO_LENGTH = 40_000;

/** A field that does not fit is dropped, so that a bad logo never hides a form. */
const lenient = (schema: z.ZodType<string>) => schema.optional().catch(undefined);

/** `metadata.organisation` of a RelationshipTemplateContent or a Request. */
export const senderProfileSchema = z.object({
  name: lenient(z.string().trim().min(1).max(200)),
  logo: lenient(
    z
      .string()
      .max(MAX_LOGO_LENGTH)
      .regex(/^data:image\/(png|jpeg|webp);base64,[A-Za-z0-9+/]+=*$/),
  ),
  privacyNoticeUrl: lenient(
    z
      .string()
      .max(1024)
      .regex(/^https?:\/\/\S+$/i),
  ),
  privacyNotice: lenient(z.string().max(10_000)),
  contactDetails: lenient(z.string().max(1000)),
});

/** The `value` of an ArbitraryMessageContent that takes back a ticked ConsentRequestItem. */
export const consentWithdrawalSchema = z.object({
  type: z.literal("ConsentWithdrawal"),
  requestId: idSchema("REQ"),
  /** The item's place in the Request, as `flattenItems` counts. */
  position: z.int().min(0),
  consent: z.string().max(10_000),
});

export type SenderProfile = z.output<typeof senderProfileSchema>;
export type ConsentWithdrawal = z.output<typeof consentWithdrawalSchema>;
