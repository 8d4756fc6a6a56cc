export const authCodes = {
  "error.pairline.forbidden": "The user's role does not allow this.",
  "error.pairline.invalidLink": "The link for choosing a password is used or has expired.",
  "error.pairline.issuerUnavailable": "The identity provider cannot be reached.",
  "error.pairline.lastAdmin": "The change would leave no administrator.",
  "error.pairline.managedByProvider": "The identity provider manages this account.",
  "error.pairline.oidcWithoutRole":
    "The identity provider names none of Pairline's roles for this user.",
  "error.pairline.signInRequired": "The call needs a signed-in user.",
  "error.pairline.tooManyApiKeys": "The limit on API keys is reached.",
  "error.pairline.tooManyAttempts": "There were too many failed sign-ins. Wait, and try again.",
  "error.pairline.tooManyUsers": "The limit on users is reached.",
  "error.pairline.totpAlreadyOn": "Two-step sign-in is on already.",
  "error.pairline.totpOff": "Two-step sign-in is off.",
  "error.pairline.userExists": "Another user has this name.",
  "error.pairline.wrongCode": "The two-step code is wrong.",
  "error.pairline.wrongCredentials": "The name, the password or the two-step code is wrong.",
  "error.pairline.wrongPassword": "The current password is wrong.",
} as const;
