/** Left free at the bottom for counters that were never restored, and at the top to count on. */
const MARGIN = 2 ** 26;
/** The counter is stored as a signed 32-bit integer. In milliseconds, this span is 23 days. */
const SPAN = 2 ** 31 - 2 * MARGIN;

/**
 * Where a Relationship's nonce counter goes on after a restore. Nothing in a backup tells how far an
 * earlier restore of it has counted, so the clock does: no Connector sends a peer a Message every
 * millisecond. Restores that are further apart than the span meet only by a chance of one in two
 * billion per Message.
 */
export function counterAfterRestore(now: Date): number {
  return MARGIN + (now.getTime() % SPAN);
}
