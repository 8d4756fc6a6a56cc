import { createHash } from "node:crypto";

/** Numbers from 0 up to 1. Each purpose has its own sequence, so that one does not shift another. */
export function seededRandom(seed: number, purpose: string): () => number {
  let drawn = 0;
  return () =>
    createHash("sha256").update(`${seed} ${purpose} ${drawn++}`).digest().readUInt32BE() / 2 ** 32;
}

export function shuffled<T>(items: readonly T[], random: () => number): T[] {
  const drawn = items.map((item) => ({ item, place: random() }));
  return drawn.sort((a, b) => a.place - b.place).map(({ item }) => item);
}
