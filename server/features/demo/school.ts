import type { Context } from "@/server/core/context";

// An invented school. None of these people, addresses or phone numbers belong to anyone.

export const school = {
  name: "Lindenhof School (sample data)",
  postalAddress: "Schulweg 1\n12345 Musterstadt",
  email: "office@lindenhof.example",
  phone: "+49 30 23125000",
  privacyNotice:
    "This is sample data. The school uses your details only to run your child's school year.",
};

// prettier-ignore
const rows = [
  ["5a", "Amira",  "Haddad",       "2015-03-14", "Birkenweg",     "41", "French"],
  ["5a", "Jonas",  "Weber",        "2015-07-02", "Lindenallee",   "7",  "Latin"],
  ["5a", "Zoë",    "Lefèvre",      "2014-11-23", "Am Markt",      "12", "French"],
  ["5a", "Mehmet", "Yıldız",       "2015-01-30", "Mühlenstraße",  "96", "Spanish"],
  ["5a", "Clara",  "Fischer-Roth", "2015-05-09", "Uferweg",       "3a", "Spanish"],
  ["5b", "Paul",   "Schäfer",      "2014-09-17", "Gartenstraße",  "28", "Latin"],
  ["5b", "Ida",    "Lindqvist",    "2015-02-05", "Schillerplatz", "5",  "French"],
  ["5b", "Luca",   "Moretti",      "2015-06-21", "Hafenstraße",   "16", "Spanish"],
  ["5b", "Hannah", "Müller",       "2014-12-01", "Rosenweg",      "9",  "French"],
  ["5b", "Noah",   "Okafor",       "2015-04-18", "Feldstraße",    "22", "Spanish"],
  ["5b", "Mia",    "Kowalski",     "2015-08-27", "Ahornring",     "4",  "French"],
  ["5b", "Elias",  "Nguyen",       "2014-10-11", "Bergstraße",    "63", "Latin"],
  ["",   "Sofia",  "Petrova",      "2015-03-03", "Kirchgasse",    "2",  "French"],
  ["",   "Ben",    "Hoffmann",     "2015-05-26", "Wiesengrund",   "17", "Spanish"],
] as const;

/** Those without a class have applied, and wait for a decision. */
export const pupils = rows.map(
  ([group, givenName, surname, born, street, houseNo, language], index) => ({
    reference: String(2001 + index),
    group,
    givenName,
    surname,
    born,
    street,
    houseNo,
    language,
    name: `${givenName} ${surname}`,
  }),
);

export type Pupil = (typeof pupils)[number];

/** A pupil's parent: a practice person, and their contact at the school. */
export type Family = Pupil & { parent: Context; id: string };

export const waitingList = `Reference,First name,Last name,Class
2041,Nora,Brandt,5a
2042,Emil,Vogt,5a
2043,Lina,Schubert,5b
2044,Theo,Albrecht,5b
`;
