import type { Draft } from "@/components/content/draft";
import type { starterMessages } from "./starter-messages";

type Texts = (typeof starterMessages)["en"];

const required = { mustBeAccepted: true };
const optional = { mustBeAccepted: false };

function ask(valueType: string, need = required): Draft {
  const query = { "@type": "IdentityAttributeQuery", valueType };
  return { "@type": "ReadAttributeRequestItem", ...need, query };
}

function consent(text: string, need = required): Draft {
  return { "@type": "ConsentRequestItem", ...need, consent: text };
}

function question(title: string, settings: Draft, need = required): Draft {
  return { "@type": "FormFieldRequestItem", ...need, title, settings };
}

function choice(options: string, more: Draft = {}): Draft {
  return { "@type": "SelectionFormFieldSettings", options: options.split(" | "), ...more };
}

function group(title: string, ...items: Draft[]): Draft {
  return { "@type": "RequestItemGroup", title, items };
}

function request(title: string, description: string, ...items: Draft[]): Draft {
  return { "@type": "Request", title, description, items };
}

const names = [ask("GivenName"), ask("Surname")];

/** Ready-made forms. Where it makes sense, known contacts are not asked for their name again. */
export const starters = {
  enrolment: (t) => ({
    onNewRelationship: request(
      t.enrolment,
      t.enrolmentIntro,
      group(t.aboutYou, ...names, ask("BirthDate")),
      group(t.contact, ask("StreetAddress"), ask("EMailAddress"), ask("PhoneNumber", optional)),
      consent(t.enrolmentConsent),
      consent(t.photoConsent, optional),
    ),
  }),
  onboarding: (t) => ({
    onNewRelationship: request(
      t.onboarding,
      t.onboardingIntro,
      group(t.aboutYou, ...names),
      group(t.contact, ask("EMailAddress"), ask("StreetAddress"), ask("PhoneNumber", optional)),
      question(t.channel, choice(t.channels), optional),
      consent(t.termsConsent),
    ),
  }),
  newsletter: (t) => {
    const items = [
      ask("EMailAddress"),
      question(t.topic, choice(t.topics, { allowMultipleSelection: true }), optional),
      consent(t.newsletterConsent),
    ];
    return {
      onNewRelationship: request(t.newsletter, t.newsletterIntro, ...names, ...items),
      onExistingRelationship: request(t.newsletter, t.newsletterIntro, ...items),
    };
  },
  address: (t) => {
    const items = [ask("StreetAddress"), question(t.movedOn, { "@type": "DateFormFieldSettings" })];
    return {
      onNewRelationship: request(t.address, t.addressIntro, ...names, ...items),
      onExistingRelationship: request(t.address, t.addressIntro, ...items),
    };
  },
  login: (t) => {
    const confirm = { "@type": "AuthenticationRequestItem", ...required, title: t.loginConfirm };
    return {
      onNewRelationship: request(t.login, t.loginIntro, ...names, confirm),
      onExistingRelationship: request(t.login, t.loginIntro, confirm),
    };
  },
} satisfies Record<string, (t: Texts) => Draft>;

export type StarterName = keyof typeof starters;
