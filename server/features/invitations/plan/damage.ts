import { localized, type Localized } from "@/protocol/content/locale";

/** What a spreadsheet program or an earlier import leaves in a cell in place of its value. */
const damages: [RegExp, Localized][] = [
  [
    /^(?:#(?:#+|N\/?[ADVB](?: .*)?|SPILL|GETTING_DATA|WERT|VALUE|BEZUG|REF|NAME|[\p{Lu}_/0.]{3,20}[!?])|(?:Err|Fehler|Error):5\d\d|=\p{Lu}[\p{Lu}.]*\(.*\)|=\p{Lu}{1,3}\d+(?:[&+*/-].*)?|(?:Loading|Wird geladen)\.{3}|\[object Object\])$/u,
    localized("Is the error of a formula, not a value.", "Ist der Fehler einer Formel, kein Wert."),
  ],
  [
    /^\d(?:[.,]\d+)?E\+(?:1[1-9]|[2-9]\d)$/i,
    localized(
      "Is a long number that the spreadsheet has shortened. Format the column as text.",
      "Ist eine lange Zahl, die die Tabellenkalkulation gekürzt hat. Formatieren Sie die Spalte als Text.",
    ),
  ],
  [
    // UTF-8 that was read as Windows-1252 or as Mac Roman, and HTML's entities.
    /Ã[\x80-\x9f¡-¿Ÿœ„–‰‡ƒ‚“”˜š]|[ÄÅÈ][\x80-\x9f¡-¿Ÿ†‡‚„™›žŒƒ]|Â[ ¡-¿]\p{Ll}|â€|[ÐÑ][°-¿€][ÐÑ]|ï¿½|ï»¿|√[§©ºü∂Ñúñ]|&(?:[A-Za-z](?:uml|acute|grave|cedil|tilde)|szlig|amp|apos|quot|nbsp|#\d{2,5}|#x[\da-f]{2,4});/u,
    localized(
      "Has garbled accents from an earlier import.",
      "Hat verstümmelte Umlaute aus einem früheren Import.",
    ),
  ],
  [
    /\ufffd/,
    localized(
      "Has lost a letter in an earlier import: \ufffd stands in its place.",
      "Hat bei einem früheren Import einen Buchstaben verloren: An seiner Stelle steht \ufffd.",
    ),
  ],
];

const mayBeDamaged = /^[#=\d[]|^(?:Err|Fehler|Loading|Wird )|[^ -~]|&/;

export const damageIn = (cell: string): Localized | undefined =>
  mayBeDamaged.test(cell) ? damages.find(([sign]) => sign.test(cell))?.[1] : undefined;

/** What a typist or a database writes where there is no value. "Null" and "Na" are names. */
const isPlaceholder = localized(
  "Is a placeholder, not a value.",
  "Ist ein Platzhalter, kein Wert.",
);
const standIns: [RegExp, Localized][] = [
  [
    /^(?:[-–—?._*/]+|NULL|null|\(null\)|\\N|NaN|nan|None|nil|undefined|[xX]{3,})$|^(?:[nN]\/[aA]|[nN]\. ?[aAnNbB]\.?|[kK]\. ?[aA]\.?)$/,
    isPlaceholder,
  ],
  [
    /^\(?(?:unbekannt|unknown|keine Angabe|fehlt|missing|entfällt|leer|empty|blank|tbd|todo|folgt|left empty|nicht ausgefüllt|declined|abgelehnt|nicht (?:bekannt|vorhanden|angegeben)|not (?:known|available|given)|n\. ?v\.?|[ou]\. ?A\.)\)?$/i,
    isPlaceholder,
  ],
  [
    /^(?:-?["“”„〃]-?|''|dto\.?|ditto|dito|s\. ?o\.?|siehe oben|wie oben|(?:same )?as above)$/i,
    localized(
      "Only points to the row above. Write the value out.",
      "Verweist nur auf die Zeile darüber. Schreiben Sie den Wert aus.",
    ),
  ],
];

export const standInIn = (cell: string): Localized | undefined =>
  standIns.find(([sign]) => sign.test(cell))?.[1];

/** These may answer a question, but are nobody's name, street or town. */
const noWords = /^(?:xx?|XX|NN|kA|ohne|keine?r?|none|TRUE|FALSE|WAHR|FALSCH|«.*»|\{\{.*\}\})$/;

export const standInForWords = (cell: string): Localized | undefined =>
  noWords.test(cell) ? isPlaceholder : undefined;
