import { localized } from "@/protocol/content/locale";
import { invalidItem, PLAIN_ACCEPT, type ItemProcessor } from "./processor";

/** Authentication and Consent: a yes or no that is kept in the Request alone. */
export const confirmation: ItemProcessor<
  "AuthenticationRequestItem" | "ConsentRequestItem",
  "AcceptResponseItem"
> = {
  parameters: [],
  answers: ["AcceptResponseItem"],
  accept: () => PLAIN_ACCEPT,
};

/**
 * The OpenID4VC items carry another service's link. Accepting one means fetching or presenting a
 * credential there, so Pairline can send them, and as a recipient only reject them.
 */
export const openId4Vc: ItemProcessor<
  "ShareCredentialOfferRequestItem" | "ShareAuthorizationRequestRequestItem",
  "AcceptResponseItem"
> = {
  parameters: [],
  answers: ["AcceptResponseItem"],
  accept() {
    throw invalidItem(
      localized(
        "Accepting this needs a wallet for OpenID4VC credentials. Here it can only be rejected.",
        "Zum Annehmen ist eine Wallet für OpenID4VC-Nachweise nötig. Hier lässt es sich nur ablehnen.",
      ),
    );
  },
};
