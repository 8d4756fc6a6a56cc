import { z } from "zod";

export const recipientStatusSchema = z.enum([
  "Waiting",
  "Sent",
  "Answered",
  "Declined",
  "Expired",
  "Skipped",
  "Failed",
]);

export type RecipientStatus = z.output<typeof recipientStatusSchema>;

/**
 * The status of the SendingRecipient called `x`. Whether they have answered is not stored with
 * them: it follows from their Request. `identityId` is the placeholder for the Identity's id.
 */
export const recipientStatusSql = (identityId: string) => `CASE
    WHEN x."status" IN ('Waiting', 'Queued') THEN 'Waiting'
    WHEN x."status" <> 'Done' THEN x."status"
    ELSE COALESCE((
      SELECT CASE WHEN q."status" = 'Expired' THEN 'Expired' WHEN q."status" = 'Open' THEN NULL
        WHEN q."responseResult" = 'Accepted' THEN 'Answered' WHEN q."responseResult" = 'Rejected' THEN 'Declined' END
      FROM "Request" q WHERE q."identityId" = ${identityId} AND q."id" = x."subject"), 'Sent')
  END`;
