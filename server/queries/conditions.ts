/** A Prisma `where`, or a constant for all rows or none. */
export type Where = object | boolean;

/**
 * The rows that a test selects. Where SQL cannot say it alike on both databases, `where` selects
 * somewhat more, `exact` is false, and the test is repeated in memory on what comes back.
 */
export interface Condition {
  where: Where;
  exact: boolean;
}

export const exactly = (where: Where): Condition => ({ where, exact: true });
export const atMost = (where: Where): Condition => ({ where, exact: false });

export function allOf(...parts: Where[]): Where {
  if (parts.includes(false)) return false;
  const open = parts.filter((part) => part !== true);
  return open.length > 1 ? { AND: open } : (open[0] ?? true);
}

export function anyOf(...parts: Where[]): Where {
  if (parts.includes(true)) return true;
  const open = parts.filter((part) => part !== false);
  return open.length > 1 ? { OR: open } : (open[0] ?? false);
}

export function either(conditions: Condition[]): Condition {
  return {
    where: anyOf(...conditions.map(({ where }) => where)),
    exact: conditions.every(({ exact }) => exact),
  };
}

/** The opposite of a superset says nothing, so only an exact condition can narrow when negated. */
export function negate({ where, exact }: Condition): Condition {
  if (!exact) return atMost(true);
  return exactly(typeof where === "boolean" ? !where : { NOT: where });
}
