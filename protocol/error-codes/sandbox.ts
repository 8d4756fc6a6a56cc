export const sandboxCodes = {
  "error.pairline.sandbox.disabled": "Practice people are switched off.",
  "error.pairline.sandbox.full": "The limit on practice people is reached.",
} as const;
