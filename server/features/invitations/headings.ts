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
  fullName: "full name, display name, recipient, vollständiger Name, Anzeigename, Empfänger",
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
    "house number suffix, Hausnummernzusatz, Hausnummerzusatz, Hausnr.-Zusatz, Hnr.-Zusatz",
  addition:
    "c/o, care of, address 2, address line 2, Adresszusatz, Adresse 2, Adresszeile 2, Anschriftenzusatz",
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

export function meaningOf(heading: string): Meaning | undefined {
  return meanings.get(looseKey(heading));
}

/** Headings that take their meaning from the column to their left: "Nr." after a street is no reference. */
const besideAnother: Partial<Record<Meaning, Record<string, Meaning | undefined>>> = {
  street: { nr: "houseNo", no: "houseNo", nummer: "houseNo", number: "houseNo" },
  houseNo: { zusatz: "houseNoSuffix", suffix: "houseNoSuffix" },
};

/** A text with placeholders for each meaning that the columns can supply. */
export function recogniseColumns(columns: readonly string[]): Partial<Record<Meaning, string>> {
  const found: Partial<Record<Meaning, string>> = {};
  let before: Meaning | undefined;
  for (const column of columns) {
    const meaning: Meaning | undefined =
      (before && besideAnother[before]?.[looseKey(column.replace(/ \(\d+\)$/, ""))]) ??
      meaningOf(column);
    if (meaning) found[meaning] ??= `{{${column}}}`;
    before = meaning;
  }
  if (found.givenName) found.surname ??= found.name;
  found.fullName ??=
    found.givenName && found.surname ? `${found.givenName} ${found.surname}` : found.name;
  return found;
}
