import type { Draft } from "@/components/content/draft";
import { askFor, askForConsent, askQuestion, askToConfirm } from "../items/presets";
import type { starterMessages } from "./starter-messages";

type Texts = (typeof starterMessages)["en"];

const optional = (item: Draft): Draft => ({ ...item, mustBeAccepted: false });

function choice(options: string[], more: Draft = {}): Draft {
  return { "@type": "SelectionFormFieldSettings", options, ...more };
}

function group(title: string, ...items: Draft[]): Draft {
  return { "@type": "RequestItemGroup", title, items };
}

function request(title: string, description: string, ...items: Draft[]): Draft {
  return { "@type": "Request", title, description, items };
}

const names = [askFor("GivenName"), askFor("Surname")];

/** Ready-made forms. Where it makes sense, known contacts are not asked for their name again. */
export const starters = {
  enrolment: (t) => ({
    onNewRelationship: request(
      t.enrolment,
      t.enrolmentIntro,
      group(t.aboutYou, ...names, askFor("BirthDate")),
      group(
        t.contact,
        askFor("StreetAddress"),
        askFor("EMailAddress"),
        optional(askFor("PhoneNumber")),
      ),
      askForConsent(t.enrolmentConsent),
      optional(askForConsent(t.photoConsent)),
    ),
  }),
  permission: (t) => {
    const items = [
      askForConsent(t.permissionConsent),
      askQuestion(t.lunch, choice(t.lunches)),
      optional({ ...askFor("IdentityFileReference"), description: t.signedSlip }),
    ];
    return {
      onNewRelationship: request(t.permission, t.permissionIntro, ...names, ...items),
      onExistingRelationship: request(t.permission, t.permissionIntro, ...items),
    };
  },
  onboarding: (t, termsUrl) => ({
    onNewRelationship: request(
      t.onboarding,
      t.onboardingIntro,
      group(t.aboutYou, ...names),
      group(
        t.contact,
        askFor("EMailAddress"),
        askFor("StreetAddress"),
        optional(askFor("PhoneNumber")),
      ),
      optional(askQuestion(t.channel, choice(t.channels))),
      // An empty link is a problem at its field, so these terms cannot go out without one.
      { ...askForConsent(t.termsConsent), link: termsUrl ?? "" },
    ),
  }),
  newsletter: (t) => {
    const items = [
      askFor("EMailAddress"),
      optional(askQuestion(t.topic, choice(t.topics, { allowMultipleSelection: true }))),
      askForConsent(t.newsletterConsent),
    ];
    return {
      onNewRelationship: request(t.newsletter, t.newsletterIntro, ...names, ...items),
      onExistingRelationship: request(t.newsletter, t.newsletterIntro, ...items),
    };
  },
  address: (t) => {
    const items = [
      askFor("StreetAddress"),
      askQuestion(t.movedOn, { "@type": "DateFormFieldSettings" }),
    ];
    return {
      onNewRelationship: request(t.address, t.addressIntro, ...names, ...items),
      onExistingRelationship: request(t.address, t.addressIntro, ...items),
    };
  },
  login: (t) => {
    const confirm = askToConfirm(t.loginConfirm);
    return {
      onNewRelationship: request(t.login, t.loginIntro, ...names, confirm),
      onExistingRelationship: request(t.login, t.loginIntro, confirm),
    };
  },
} satisfies Record<string, (t: Texts, termsUrl?: string) => Draft>;

export type StarterName = keyof typeof starters;
