import { useState } from "react";

/**
 * Keeps rows where they are while the list changes live, and adds arrivals below. Otherwise a click
 * meant for one person could land on another. Only the first `intake` items are ever added.
 */
export function useSteadyOrder<Item extends { id: string }>(
  items: readonly Item[],
  intake = Infinity,
): Item[] {
  const [order, setOrder] = useState<string[]>([]);
  const staying = order.flatMap((id) => items.find((item) => item.id === id) ?? []);
  const arriving = items.slice(0, intake).filter(({ id }) => !order.includes(id));
  const shown = [...staying, ...arriving];

  if (arriving.length > 0 || staying.length < order.length) setOrder(shown.map(({ id }) => id));
  return shown;
}
