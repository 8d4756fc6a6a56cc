import { z } from "zod";
import { invalid } from "./errors";
import { parseInput } from "./input";
import { maxBytes } from "./limits";
import type { Reply } from "./route";

const DEFAULT_PAGE_SIZE = 50;
const MAX_PAGE_SIZE = 200;
const pageNumberSchema = z.object({ pageNumber: z.coerce.number().int().min(1).max(10_000_000) });

interface Source {
  read: (window: { skip: number; take: number }) => unknown[] | Promise<unknown[]>;
  count: () => number | Promise<number>;
}

export async function paged(query: URLSearchParams, { read, count }: Source): Promise<Reply> {
  const { pageNumber } = parseInput(pageNumberSchema, { pageNumber: query.get("pagenumber") ?? 1 });
  const pageSize = Number(query.get("pagesize") ?? DEFAULT_PAGE_SIZE);
  if (!Number.isInteger(pageSize) || pageSize < 1 || pageSize > MAX_PAGE_SIZE) {
    throw invalid("pagination.invalidPageSize", `pageSize: expected 1 to ${MAX_PAGE_SIZE}.`);
  }

  const result = await read({ skip: (pageNumber - 1) * pageSize, take: pageSize });
  const isAll = pageNumber === 1 && result.length < pageSize;
  const totalRecords = isAll ? result.length : await count();
  const totalPages = Math.ceil(totalRecords / pageSize);
  return {
    status: 200,
    json: { result, pagination: { pageNumber, pageSize, totalPages, totalRecords } },
  };
}

/** Takes the sizes of the rows that a list is about to read. */
export function assertListFits(rows: { size: number }[]): void {
  if (rows.reduce((sum, { size }) => sum + size, 0) <= maxBytes.list) return;
  throw invalid(
    "pagination.invalidPageSize",
    `These hold over ${maxBytes.list} bytes. Ask for fewer at a time.`,
  );
}

export function idsOf(query: URLSearchParams, schema: z.ZodType<string>, min: number): string[] {
  const ids = z.array(schema).min(min).max(MAX_PAGE_SIZE);
  return parseInput(z.object({ ids }), { ids: query.getAll("ids") }).ids;
}
