import type { Pupil } from "./school";

// The sample forms, each with the answers that a pupil's parent gives to it.

const item = (type: string, fields: object) => ({
  "@type": `${type}RequestItem`,
  mustBeAccepted: true,
  ...fields,
});
const optional = { mustBeAccepted: false };

const askFor = (valueType: string, more: object = {}) =>
  item("ReadAttribute", { query: { "@type": "IdentityAttributeQuery", valueType }, ...more });
const consent = (text: string, more: object = {}) =>
  item("Consent", { consent: text, requiresInteraction: true, ...more });
const question = (title: string, type: string, settings: object = {}, more: object = {}) =>
  item("FormField", {
    title,
    settings: { "@type": `${type}FormFieldSettings`, ...settings },
    ...more,
  });

const give = (type: string, fields: object) => ({
  accept: true,
  newAttribute: { "@type": "IdentityAttribute", owner: "", value: { "@type": type, ...fields } },
});
const say = (response: unknown) => ({ accept: true, response });

export const photoConsent = "Photos of my child at school events may appear in the yearbook.";

export const enrolment = {
  title: "Enrolment for year 5",
  description: "Tell us about your child, so that we can keep a place for them.",
  items: [
    askFor("GivenName"),
    askFor("Surname"),
    askFor("BirthDate"),
    askFor("StreetAddress"),
    question("Second language", "Selection", { options: ["French", "Spanish", "Latin"] }),
    consent("The school may store these details while my child is enrolled."),
    consent(photoConsent, optional),
  ],
};

export function addressOf({
  name,
  street,
  houseNo,
}: Record<"name" | "street" | "houseNo", string>) {
  return { recipient: name, street, houseNo, zipCode: "12345", city: "Musterstadt", country: "DE" };
}

export function enrolmentAnswers(pupil: Pupil, index: number) {
  const [year, month, day] = pupil.born.split("-").map(Number);
  return [
    give("GivenName", { value: pupil.givenName }),
    give("Surname", { value: pupil.surname }),
    give("BirthDate", { year, month, day }),
    give("StreetAddress", addressOf(pupil)),
    say(pupil.language),
    { accept: true },
    { accept: index % 4 !== 1 },
  ];
}

const lunches = ["Packed lunch", "School meal", "Packed lunch", "Vegetarian meal"];

export const trip = {
  title: "Trip to the science museum",
  description: "Class 5b visits the science museum. Please tell us whether your child may come.",
  items: [
    consent("My child may take part in the trip."),
    question("Lunch", "Selection", { options: [...new Set(lunches)] }),
    question("May go home alone afterwards", "Boolean"),
    askFor("IdentityFileReference", { description: "Signed slip", ...optional }),
  ],
};

export function tripAnswers(index: number, fileReference: string) {
  return [
    { accept: true },
    say(lunches[index % lunches.length]),
    say(index % 3 === 0),
    give("IdentityFileReference", { value: fileReference }),
  ];
}

export const survey = {
  title: "How was the first term?",
  description: "Two questions that help us to do better.",
  items: [
    question("How happy is your child at school?", "Rating", { maxRating: 5 }),
    question("What should we change?", "String", { allowNewlines: true }, optional),
  ],
};

const wishes = ["A later start on Mondays", "More sport", "", "Lockers for the school bags"];

export function surveyAnswers(index: number) {
  const wish = wishes[index % wishes.length];
  return [say([5, 4, 5, 3, 4][index % 5]), wish ? say(wish) : { accept: false }];
}

export const waitingListForm = {
  title: "Waiting list",
  description: "A place has become free. Please confirm that you still want it.",
  items: [askFor("GivenName"), askFor("Surname"), question("We would like the place", "Boolean")],
};

export const certificateRequest = {
  title: "Confirmation of enrolment",
  description: "Our sports club asks for it.",
  items: [question("Is Luca enrolled this year?", "Boolean")],
};
