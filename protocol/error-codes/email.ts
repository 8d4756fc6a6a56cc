export const emailCodes = {
  "error.pairline.email.noAddress": "The contact has shared no e-mail address.",
  "error.pairline.email.notConfigured": "No mail server is set. See `PAIRLINE_SMTP_URL`.",
} as const;
