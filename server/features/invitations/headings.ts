import { looseKey } from "@/server/spreadsheet/grid";

/** What offices call their columns, in English and German. */
const headings = {
  reference:
    "reference, ref, id, number, no, customer number, customer no, customer id, member number, member id, student number, student id, pupil number, pupil id, policy number, employee number, case number, Referenz, Nummer, Nr, Kennung, Aktenzeichen, Kundennummer, Kundennr, Mitgliedsnummer, Mitgliedsnr, Schülernummer, Schülernr, Schüler-ID, Matrikelnummer, Personalnummer, Versichertennummer, Versicherungsnummer, Vertragsnummer",
  givenName: "first name, given name, given names, forename, Vorname, Vornamen, Rufname",
  middleName: "middle name, zweiter Vorname, Zweitname, weitere Vornamen",
  surname: "surname, last name, family name, Nachname, Familienname, Zuname",
  /** The surname beside a column of first names, and otherwise the whole name. */
  name: "name",
  fullName:
    "full name, display name, recipient, vollständiger Name, Anzeigename, Empfänger, Vor- und Nachname, Name/Vorname, Nachname/Vorname, Vorname/Name, Vorname/Nachname",
  birthName: "birth name, maiden name, name at birth, Geburtsname",
  pseudonym: "pseudonym, nickname, Künstlername, Spitzname",
  title: "title, honorific, Titel, akademischer Grad",
  suffix: "suffix, Namenszusatz",
  jobTitle: "job title, job, occupation, profession, Beruf, Berufsbezeichnung",
  birthDate:
    "date of birth, birth date, birthday, born, DOB, Geburtsdatum, Geburtstag, geboren, geboren am, geb, geb. am, Geb.-Datum, Geb.-Dat.",
  birthCity: "place of birth, birthplace, city of birth, Geburtsort",
  birthState: "state of birth, Geburtsbundesland",
  birthCountry: "country of birth, Geburtsland",
  nationality: "nationality, citizenship, Nationalität, Staatsangehörigkeit, Staatsbürgerschaft",
  language: "language, Sprache, Korrespondenzsprache",
  sex: "sex, gender, Geschlecht",
  maritalStatus: "marital status, Familienstand",
  email: "email, mail, email address, E-Mail-Adresse, Mailadresse",
  phone:
    "phone, telephone, tel, phone number, telephone number, mobile, Telefon, Telefonnummer, Tel.-Nr., Rufnummer, Handy, Mobil, Mobilnummer",
  fax: "fax, fax number, Faxnummer, Telefax",
  website: "website, homepage, URL, Webseite",
  street:
    "street, street name, address, street address, Straße, Str, Adresse, Anschrift, Straße und Hausnummer, Straße/Nr., Straße Hausnummer, Straße und Nr., Straße/Hausnr., Straßenname, address 1, address line 1, Adresse 1, Adresszeile 1, street and number, Postanschrift, postal address",
  houseNo:
    "house number, house no, street number, street no, Hausnummer, Hausnr, Hnr, Hs.-Nr., Haus",
  houseNoSuffix:
    "house number suffix, Hausnummernzusatz, Hausnummerzusatz, Hausnr.-Zusatz, Hnr.-Zusatz, Nr.-Zusatz",
  addition:
    "c/o, care of, address 2, address line 2, Adresszusatz, Adresse 2, Adresszeile 2, Anschriftenzusatz",
  thirdLine: "address 3, address line 3, Adresse 3, Adresszeile 3",
  place:
    "postcode and town, postcode/town, postcode/city, zip/city, PLZ/Ort, PLZ und Ort, PLZ/Wohnort, PLZ/Stadt, Postleitzahl/Ort, Postleitzahl und Ort",
  zipCode: "postcode, postal code, zip, zip code, PLZ, Postleitzahl",
  city: "city, town, Ort, Stadt, Wohnort",
  state: "state, region, province, Bundesland, Kanton",
  country: "country, country code, Land, Staat, Ländercode, LKZ",
  boxId: "PO box, post office box, Postfach",
  organization: "organization, organisation, company, employer, Firma, Unternehmen, Arbeitgeber",
  accountHolder: "account holder, Kontoinhaber",
  iban: "IBAN",
  bic: "BIC",
  role: "role, position, Rolle, Funktion",
  unit: "unit, department, Abteilung",
};

export type Meaning = keyof typeof headings;

const meanings = new Map(
  Object.entries(headings).flatMap(([meaning, names]) =>
    names.split(", ").map((name) => [looseKey(name), meaning as Meaning] as const),
  ),
);

/** Says that a column is about the row's own person, as in "Schüler_Vorname" or "Name des Kindes". */
const ownPerson =
  /^(?:schuler(?:in)?|kind|kunde|mitglied|student|pupil|child|customer|member)(?:s(?!t))?|(?:de[sr]|ofthe)?(?:schuler(?:in|s)?|kind(?:es)?|kunden?|mitglieds?|student|pupil|child)$/;

export function meaningOf(heading: string): Meaning | undefined {
  const key = looseKey(heading);
  return meanings.get(key) ?? meanings.get(key.replace(ownPerson, ""));
}

/** Headings that take their meaning from the column to their left: "Nr." after a street is no reference. */
const besideAnother: Partial<Record<Meaning, Record<string, Meaning | undefined>>> = {
  street: { nr: "houseNo", no: "houseNo", nummer: "houseNo", number: "houseNo" },
  houseNo: { zusatz: "houseNoSuffix", buchstabe: "houseNoSuffix", suffix: "houseNoSuffix" },
};

const besidePostcode: Meaning[] = ["street", "houseNo", "city", "country"];

/** A text with placeholders for each meaning that the columns can supply. */
export function recogniseColumns(columns: readonly string[]): Partial<Record<Meaning, string>> {
  const meant: (Meaning | undefined)[] = [];
  for (const column of columns) {
    const [before, heading] = [meant.at(-1), column.replace(/ \(\d+\)$/, "")];
    meant.push((before && besideAnother[before]?.[looseKey(heading)]) ?? meaningOf(heading));
  }

  // Of two columns called "Ort", the one beside the postcode is the address, and the other a birthplace.
  const postcode = meant.indexOf("zipCode");
  const distance = (meaning: Meaning, index: number) =>
    postcode >= 0 && besidePostcode.includes(meaning)
      ? distanceInAddress(meaning, index - postcode)
      : index;
  const found: Partial<Record<Meaning, string>> = {};
  const nearestFirst = meant
    .flatMap((meaning, index) => (meaning ? { meaning, index } : []))
    .sort((a, b) => distance(a.meaning, a.index) - distance(b.meaning, b.index));
  for (const { meaning, index } of nearestFirst) found[meaning] ??= `{{${columns[index]}}}`;

  if (found.givenName) found.surname ??= found.name;
  found.fullName ??=
    found.givenName && found.surname ? `${found.givenName} ${found.surname}` : found.name;
  return found;
}

/** The street usually stands before its postcode, and the town after it. The other side counts less. */
function distanceInAddress(meaning: Meaning, offset: number): number {
  const isBefore = meaning === "street" || meaning === "houseNo";
  return Math.abs(offset) + (offset < 0 === isBefore ? 0 : 1.5);
}
