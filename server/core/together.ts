/**
 * `Promise.all` for parts of one Step, whose statements then share their round trips. It lets all
 * end, so that none runs on after its transaction, and an earlier part's error goes before a later one's.
 */
export async function together<const Parts extends readonly Promise<unknown>[]>(...parts: Parts) {
  await Promise.allSettled(parts);
  return Promise.all(parts);
}
