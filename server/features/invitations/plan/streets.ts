const part = String.raw`\d+(?: ?[a-z](?!\p{L}))?`;
const flat = String.raw`(?:Whg|Wohnung|WE|App?t?|Apartment|Flat|Unit|Top|Tür|Stiege|Stg|Haus|Block|Aufgang|Eingang|Etage|Stock|Zimmer|Zi|Hinterhaus|Vorderhaus|Seitenflügel|HH|VH|EG|DG|OG|links|rechts|li|re|Mitte|II|III|IV|\d\d?\. ?(?:OG|Etage|Stock))(?!\p{L})`;
const houseNumber = String.raw`${part}(?:(?: ?[-/+] ?| bis | u\. )(?:${part}|[a-z](?!\p{L})))*(?: \d/\d| ?[½¼¾⅓])?(?:[ ,/]+\(?${flat}.*)?`;

const notations = [
  // The squares of Mannheim: Q7 24.
  String.raw`^(?<street>[A-U] ?\d\d?)[ ,]+(?<houseNo>${houseNumber})$`,
  String.raw`^(?<street>.*?\p{L}\.?(?: \d+)??)(?:[ ,]+(?:Nr|No)\.? ?|[ ,]+|(?<=\p{L}{3}|\.))(?<houseNo>${houseNumber})$`,
  String.raw`^(?<houseNo>\d+[a-z]?(?:-\d+)?),? (?<street>\p{L}\D+)$`,
].map((notation) => new RegExp(notation, "iu"));

/** Tells street and house number apart in a cell that holds both. A flat belongs to the number. */
export function splitStreet(text: string): { street: string; houseNo: string } | undefined {
  if (text.length > 200) return undefined;
  for (const notation of notations) {
    const { street, houseNo } = notation.exec(text.replace(/(?<=\d)[,;]$/, ""))?.groups ?? {};
    if (street && houseNo) return { street, houseNo };
  }
  return undefined;
}
