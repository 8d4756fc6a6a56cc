/** Unicode's embeddings, overrides and isolates. Marks such as U+200F move no letters, and stay. */
const DIRECTION_CONTROLS = /[\u202A-\u202E\u2066-\u2069]/g;

/** A peer's text for showing: with U+202E left in, "bill\u202Efdp.exe" would read "billexe.pdf". */
export function withoutDirectionControls(text: string): string {
  return text.replace(DIRECTION_CONTROLS, "");
}
