import { distance } from "fastest-levenshtein";

const MAX_LENGTH = 100;

const bare = (name: string) => name.slice(0, MAX_LENGTH).toLowerCase().replace(/[_-]/g, "");
const letters = (name: string) => [...name].sort().join("");

/** Whether two words differ only in letter case, separators, one letter, or two swapped letters. */
export function isSlipOf(given: string, real: string): boolean {
  const [a, b] = [bare(given), bare(real)];
  if (Math.max(a.length, b.length) < 4) return a === b;
  const edits = distance(a, b);
  return edits <= 1 || (edits === 2 && letters(a) === letters(b));
}

/**
 * Whether an unknown field or filter was probably meant to be `real`. Beyond a slip, a longer name
 * may be two letters off, or be cut short, as `password` for `passwordProtection`.
 */
export function isNearMiss(given: string, real: string): boolean {
  const [a, b] = [bare(given), bare(real)];
  if (isSlipOf(given, real)) return true;
  return (b.length >= 6 && distance(a, b) <= 2) || (a.length >= 6 && b.startsWith(a));
}
