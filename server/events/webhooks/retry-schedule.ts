const HOUR = 3600;
const JITTER = 0.2;
const MAX_RETRY_AFTER_MS = 24 * HOUR * 1000;

/** Seconds between attempts: doubling from 5 seconds up to 12 hours, about three days in all. */
export const DEFAULT_RETRY_SCHEDULE = Array.from({ length: 18 }, (_, retry) =>
  Math.min(5 * 2 ** retry, 12 * HOUR),
);

/**
 * Milliseconds to wait after a delivery's nth failure, or undefined once the schedule is used up.
 * The jitter keeps what failed together from coming back together.
 */
export function retryDelay(
  schedule: readonly number[],
  failures: number,
  random = Math.random,
): number | undefined {
  const seconds = schedule[failures - 1];
  return seconds === undefined ? undefined : Math.round(seconds * 1000 * (1 + JITTER * random()));
}

/** The time that a `Retry-After` header names, in seconds or as a date, but at most a day ahead. */
export function parseRetryAfter(header: string | undefined, now: Date): Date | undefined {
  if (!header) return undefined;
  const wait = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - now.getTime();
  return wait > 0 ? new Date(now.getTime() + Math.min(wait, MAX_RETRY_AFTER_MS)) : undefined;
}
