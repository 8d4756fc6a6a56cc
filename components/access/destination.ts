/** Where to go after signing in. `next` comes from the URL, so it must not lead to another site. */
export function destination(next: string | null, origin: string): string {
  try {
    const url = new URL(next ?? "/", origin);
    return url.origin === origin ? url.href : origin;
  } catch {
    return origin;
  }
}
