export const apiCodes = {
  "error.pairline.bodyTooLarge": "The body of a console call is over its limit.",
  "error.pairline.crossSiteRequest":
    "A console call came from another site's page. Behind a proxy, set `PAIRLINE_PUBLIC_URL`.",
  "error.pairline.http.invalidMultipart": "The body is not readable as `multipart/form-data`.",
  "error.pairline.http.payloadTooLarge": "The body is over its limit.",
  "error.pairline.http.unreadableBody":
    "The body is cut off, or compressed in a way that cannot be read.",
  "error.pairline.idempotency.answerErased":
    "The first answer to this `Idempotency-Key` was erased with its contact.",
  "error.pairline.idempotency.keyReused": "This `Idempotency-Key` was used for a different call.",
  "error.pairline.idempotency.outcomeUnknown":
    "The first call with this `Idempotency-Key` was interrupted, and its outcome is not known.",
  "error.pairline.idempotency.takenOver":
    "A later call with the same `Idempotency-Key` has taken over.",
  "error.pairline.invalidCall": "The HTTP request is malformed.",
  "error.pairline.unexpected":
    "A fault in Pairline. The log has the cause, under the call's correlation id.",
  "error.pairline.v2.noCounterpart": "The call uses an older form that version 7 cannot express.",
} as const;
