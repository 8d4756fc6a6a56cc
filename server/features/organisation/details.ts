import { z } from "zod";
import { formats } from "@/protocol/content/formats";
import { localized } from "@/protocol/content/locale";
import { rule, text } from "@/protocol/content/primitives";

const webAddress = text(500, 1).check(
  rule(
    (input) => /^https?:\/\/[^\s/]\S*$/i.test(input) && URL.canParse(input),
    localized(
      "Must be a web address that starts with https://.",
      "Muss eine Webadresse sein, die mit https:// beginnt.",
    ),
  ),
);

export const organisationDetailsSchema = z.strictObject({
  /** Plain text, a line for each line of the address. */
  postalAddress: text(300, 1).optional(),
  email: text(100, 1).check(rule(formats.email.test, formats.email.problem)).optional(),
  phone: text(100, 3).check(rule(formats.phone.test, formats.phone.problem)).optional(),
  website: webAddress.optional(),
  /** Plain text: what the data is used for. */
  privacyNotice: text(2000, 1).optional(),
  privacyNoticeUrl: webAddress.optional(),
});

export type OrganisationDetails = z.output<typeof organisationDetailsSchema>;
