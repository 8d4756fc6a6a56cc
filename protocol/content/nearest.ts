import { distance } from "fastest-levenshtein";
import { localized, type Localized } from "./locale";

const MAX_NAME_LENGTH = 60;

/** Someone's input as it appears in a message: quoted, escaped and short. */
export function quote(name: string): string {
  return JSON.stringify(
    name.length > MAX_NAME_LENGTH ? `${name.slice(0, MAX_NAME_LENGTH)}…` : name,
  );
}

export const didYouMean = (name: string, valid: readonly string[]) => suggestion(name, valid).en;

/** The sentence that helps with a misspelt name, such as `Did you mean "GivenName"?`. */
export function suggestion(name: string, valid: readonly string[]): Localized {
  const typed = name.slice(0, MAX_NAME_LENGTH).toLowerCase();
  const [nearest] = valid
    .map((candidate) => ({ candidate, edits: distance(typed, candidate.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  if (!nearest) return localized("None is expected here.", "Hier wird keines erwartet.");

  const best = quote(nearest.candidate);
  if (nearest.edits <= Math.max(2, typed.length / 3)) {
    return localized(`Did you mean ${best}?`, `Meinten Sie ${best}?`);
  }
  if (valid.length > 12) return localized(`The nearest is ${best}.`, `Am nächsten liegt ${best}.`);
  const all = valid.map(quote).join(", ");
  return localized(`Use one of ${all}.`, `Möglich sind ${all}.`);
}
