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

/** The first character that would print as an empty box, if there is one. */
export function unprintableIn(text: string): string | undefined {
  return text
    .match(/[^ -~\s]/gu)
    ?.find((character) =>
      faces.some((face) => !face.hasGlyphForCodePoint(character.codePointAt(0) ?? 0)),
    );
}
