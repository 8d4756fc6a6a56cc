import { localized, type Localized } from "@/protocol/content/locale";

/** What is wrong with a cell. A doubt may well be right, and so stops nothing. */
export interface Finding {
  message: Localized;
  isDoubt?: true;
}

const problem = (en: string, de: string): Finding => ({ message: localized(en, de) });
const doubt = (en: string, de: string): Finding => ({ message: localized(en, de), isDoubt: true });

export const findings = {
  lostLetters: problem(
    "Has a question mark where an earlier import has lost a letter.",
    "Hat ein Fragezeichen, wo ein früherer Import einen Buchstaben verloren hat.",
  ),
  garbledLetter: problem(
    "Has a sign where an earlier import has garbled a letter.",
    "Hat ein Zeichen, wo ein früherer Import einen Buchstaben verstümmelt hat.",
  ),
  mayHaveBecomeDate: doubt(
    "Is a date or a time, unlike the others in its column. A spreadsheet makes these of 1-3 or 5 a.",
    "Ist anders als der Rest der Spalte ein Datum oder eine Uhrzeit, wie sie eine Tabellenkalkulation aus 1-3 oder 5 a macht.",
  ),
  becameDate: problem(
    "Is a date or a time, as a spreadsheet makes of 1-3 or 1 a. Format the column as text, and type it again.",
    "Ist ein Datum oder eine Uhrzeit, wie sie eine Tabellenkalkulation aus 1-3 oder 1 a macht. Formatieren Sie die Spalte als Text, und geben Sie den Wert neu ein.",
  ),
  noWord: problem("Has no letter in it.", "Enthält keinen Buchstaben."),
  becameBoolean: problem("Is a truth value.", "Ist ein Wahrheitswert."),
  twoNames: doubt(
    "Has a comma, and may hold both names, as in “Roth, Ida”.",
    "Hat ein Komma und enthält vielleicht beide Namen, wie in „Roth, Ida“.",
  ),
  moreThanName: doubt(
    "May hold more than one person's name, a birth name or an example.",
    "Enthält vielleicht mehrere Personen, einen Geburtsnamen oder ein Beispiel.",
  ),
  oddName: doubt(
    "Has digits, signs or a line break, which names rarely do.",
    "Hat Ziffern, Zeichen oder einen Zeilenumbruch, was bei Namen selten ist.",
  ),
  salutation: doubt(
    "Begins with a form of address or a title, which is no part of a name.",
    "Beginnt mit einer Anrede oder einem Titel, was nicht zum Namen gehört.",
  ),
  phoneAsNumber: problem(
    "Is stored as a number, and so has lost its leading 0 or +. Format the column as text, and type it again.",
    "Ist als Zahl gespeichert und hat daher die führende 0 oder das + verloren. Formatieren Sie die Spalte als Text, und geben Sie die Nummer neu ein.",
  ),
  phoneWithoutZero: doubt(
    "Begins with neither 0 nor +, and may have lost it in a spreadsheet.",
    "Beginnt weder mit 0 noch mit + und hat das vielleicht in einer Tabellenkalkulation verloren.",
  ),
  phoneLength: doubt(
    "Has too few or too many digits for one phone number.",
    "Hat zu wenige oder zu viele Ziffern für eine Telefonnummer.",
  ),
  oddHouseNo: doubt("Does not look like a house number.", "Sieht nicht wie eine Hausnummer aus."),
  houseNoTwice: doubt(
    "Ends with the house number, which has a column of its own as well.",
    "Endet mit der Hausnummer, die auch eine eigene Spalte hat.",
  ),
  twoNumbers: doubt(
    "Has more than one number. The last is taken for the house number.",
    "Hat mehr als eine Zahl. Die letzte gilt als Hausnummer.",
  ),
  oddStreet: doubt(
    "Does not look like a street with its house number.",
    "Sieht nicht wie eine Straße mit Hausnummer aus.",
  ),
  cityWithPostcode: doubt(
    "Has digits, which may be its postcode.",
    "Hat Ziffern, die vielleicht die Postleitzahl sind.",
  ),
  emptyDate: problem(
    "Is what a database writes where it has no date.",
    "Ist das, was eine Datenbank schreibt, wo sie kein Datum hat.",
  ),
  tooLongAgo: problem(
    "Is more than 120 years ago, which is no living person's date of birth.",
    "Liegt mehr als 120 Jahre zurück und ist kein Geburtsdatum eines lebenden Menschen.",
  ),
  mayBeEmptyDate: doubt(
    "Is also what many programs write where they have no date.",
    "Ist auch das, was viele Programme schreiben, wo sie kein Datum haben.",
  ),
  thisYear: doubt(
    "Is in this year, unlike the others. A spreadsheet adds the current year where none is typed.",
    "Liegt anders als die übrigen in diesem Jahr. Eine Tabellenkalkulation ergänzt das laufende Jahr, wenn keines eingegeben wird.",
  ),
  tooManyDigits: problem(
    "Has more than 15 digits, which a number cannot keep.",
    "Hat mehr als 15 Ziffern, die eine Zahl nicht alle behalten kann.",
  ),
  yearAdded: doubt(
    "Shows no year. If none was typed, the spreadsheet has added the year of that day.",
    "Zeigt kein Jahr. Wurde keines eingegeben, hat die Tabellenkalkulation das damals laufende ergänzt.",
  ),
  percentage: doubt(
    "Is a percentage, and is read as a fraction: 19% as 0.19.",
    "Ist eine Prozentangabe und wird als Bruchteil gelesen: 19 % als 0,19.",
  ),
  otherCurrency: doubt(
    "Names another currency than the rows before it. Only the number is read.",
    "Nennt eine andere Währung als die Zeilen davor. Gelesen wird nur die Zahl.",
  ),
  noEmail: doubt(
    "Is empty, so this person gets no e-mail.",
    "Ist leer, daher erhält diese Person keine E-Mail.",
  ),
  badEmail: problem(
    "Is not one e-mail address, such as ada@example.org.",
    "Ist nicht genau eine E-Mail-Adresse wie ada@example.org.",
  ),
  region: problem(
    "Is the code of a state or canton, like the others in its column, and not of a country.",
    "Ist wie die anderen der Spalte das Kürzel eines Bundeslands oder Kantons, nicht das eines Staates.",
  ),
  mayBeRegion: doubt(
    "Is read as a country, but is the code of a German state as well.",
    "Wird als Staat gelesen, ist aber auch das Kürzel eines Bundeslands.",
  ),
};
