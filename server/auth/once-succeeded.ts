/** Loads a value on first use and keeps it. A failure is not kept, so the next use tries again. */
export function onceSucceeded<T>(load: () => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () =>
    (loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    }));
}
