import { z } from "zod";
import { parse } from "@/protocol/content/parse";
import type { Context } from "@/server/core/context";
import { readAll, readPage } from "@/server/queries/list";
import { isNearMiss } from "@/server/queries/near-miss";
import { JSON_TYPE, stream } from "./responses";
import { pageSize, type Call, type ListRoute } from "./route";

const DEFAULT_PAGE_SIZE = 100;

export const pagingSchema = z.object({
  limit: pageSize.optional().describe("Without it and without a cursor, everything is returned."),
  cursor: z.string().max(100).optional().describe("The nextCursor of the page before."),
});

export async function serveList(
  ctx: Context,
  route: ListRoute,
  call: Call,
  parameters: Record<string, string[]>,
): Promise<Response> {
  const options = Object.keys({ ...route.query?.shape, ...pagingSchema.shape });
  const known = [...options, ...Object.keys(route.fields)];
  const filters: Record<string, string[]> = {};
  for (const [name, values] of Object.entries(parameters)) {
    if (options.includes(name)) continue;
    // A near miss is passed on to be refused, as ignoring it would silently widen the list.
    if (known.some((real) => real === name || isNearMiss(name, real))) filters[name] = values;
    else call.input.ignore([name]);
  }
  const { limit, cursor } = parse(pagingSchema, {
    limit: parameters.limit?.at(-1) || undefined,
    cursor: parameters.cursor?.at(-1) || undefined,
  });
  const list = await route.handle(ctx, call);
  const present = async (items: unknown[]) => (await route.present?.(ctx, items)) ?? items;

  if (limit !== undefined || cursor !== undefined) {
    const page = await readPage(ctx, list, filters, { limit: limit ?? DEFAULT_PAGE_SIZE, cursor });
    return Response.json({ result: await present(page.items), nextCursor: page.nextCursor });
  }

  async function* envelope(batches: AsyncIterable<unknown[]>) {
    let opening = '{"result":[';
    for await (const items of batches) {
      if (items.length === 0) continue;
      yield opening + JSON.stringify(await present(items)).slice(1, -1);
      opening = ",";
    }
    yield opening === "," ? "]}" : `${opening}]}`;
  }
  return stream(await primed(envelope(readAll(ctx, list, filters))), { "Content-Type": JSON_TYPE });
}

/** Reads the first chunk now, while a failure can still be answered with its own status. */
async function primed(chunks: AsyncGenerator<string, void>): Promise<AsyncGenerator<string, void>> {
  const first = await chunks.next();
  return (async function* () {
    if (!first.done) yield first.value;
    yield* chunks;
  })();
}
