import { apiCodes } from "./api";
import { authCodes } from "./auth";
import { backupCodes } from "./backup";
import { coreCodes } from "./core";
import { emailCodes } from "./email";
import { formsCodes } from "./forms";
import { invitationsCodes } from "./invitations";
import { protocolCodes } from "./protocol";
import { sandboxCodes } from "./sandbox";
import { startCodes } from "./start";
import { walletCodes } from "./wallet";
import { contactsCodes } from "./contacts";
import { importCodes } from "./import";
import type { enmeshedCodes } from "./enmeshed";

/** Pairline's own codes with their meanings. docs/errors.md is generated from them. */
export const ownCodes = {
  ...apiCodes,
  ...authCodes,
  ...backupCodes,
  ...coreCodes,
  ...emailCodes,
  ...formsCodes,
  ...invitationsCodes,
  ...protocolCodes,
  ...sandboxCodes,
  ...startCodes,
  ...walletCodes,
  ...contactsCodes,
  ...importCodes,
};

/** A Backbone's codes are passed on as they come, so they cannot be listed. */
export type BackboneCode = `error.platform.${string}`;

type ListedCode = keyof typeof ownCodes | (typeof enmeshedCodes)[number];

export type ErrorCode = ListedCode | BackboneCode;

/** What may follow a prefix: `CodeIn<"error.pairline.http">` holds `"payloadTooLarge"`. */
export type CodeIn<
  Prefix extends string,
  Code = ListedCode,
> = Code extends `${Prefix}.${infer Name}` ? Name : never;
