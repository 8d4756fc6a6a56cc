import { PLAIN_ACCEPT, type ItemProcessor } from "./processor";

/** Authentication and Consent: a yes or no that is kept in the Request alone. */
export const confirmation: ItemProcessor<
  "AuthenticationRequestItem" | "ConsentRequestItem",
  "AcceptResponseItem"
> = {
  parameters: [],
  answers: ["AcceptResponseItem"],
  accept: () => PLAIN_ACCEPT,
};
