export const protocolCodes = {
  "error.pairline.backbone.answerTooLarge": "The Backbone's answer is too large to be read.",
  "error.pairline.backbone.unreachable": "The Backbone did not answer.",
  "error.pairline.envelopeMismatch": "An envelope was written for another Relationship.",
  "error.pairline.identityMismatch":
    "An envelope names an address or a key that is not its sender's.",
  "error.pairline.weakKey": "A peer's exchange key is not safe to use.",
} as const;
