import type { Row } from "@/server/db/client";
import { foldForSearch, fromJson } from "@/server/db/columns";
import type { Cells } from "@/server/spreadsheet/grid";

export function cellsOf(stored: Pick<Row<"Invitation">, "cells" | "cellValues">): Cells {
  const { cells, cellValues } = stored;
  return { cells: fromJson(cells), values: cellValues ? fromJson(cellValues) : undefined };
}

export function cellColumns({ cells, values }: Cells) {
  return {
    cells: JSON.stringify(cells),
    cellValues: values ? JSON.stringify(values) : null,
    searchText: foldForSearch(cells.join(" ")).replaceAll("\0", ""),
  };
}
