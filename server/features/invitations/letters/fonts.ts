import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { create, type Font } from "fontkit";

const load = (file: string) =>
  readFileSync(createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${file}`));

/** Arimo has all of DIN 91379, enmeshed's character set, with the anchors for its combining marks. */
export const fonts = {
  regular: load("400Regular/Arimo_400Regular.ttf"),
  bold: load("700Bold/Arimo_700Bold.ttf"),
};

const faces = Object.values(fonts).map((file) => create(file) as Font);

/** Arimo has Hebrew, but PDFKit would set its words from left to right. */
const rightToLeft = /[\p{sc=Hebrew}\p{sc=Arabic}]/u;

/** The first character that would print as an empty box or in the wrong place, if there is one. */
export function unprintableIn(text: string): string | undefined {
  return text
    .match(/[^ -~\u00a0-\u017e\s]/gu)
    ?.find(
      (character) =>
        rightToLeft.test(character) ||
        faces.some((face) => !face.hasGlyphForCodePoint(character.codePointAt(0) ?? 0)),
    );
}
