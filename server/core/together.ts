/**
 * Like `Promise.all` for two parts of one Step, whose statements then share a round trip. It lets both
 * end, so that neither runs on after its transaction, and the first one's error goes before the second's.
 */
export async function together<First, Second>(
  first: Promise<First>,
  second: Promise<Second>,
): Promise<[First, Second]> {
  await Promise.allSettled([first, second]);
  return [await first, await second];
}
