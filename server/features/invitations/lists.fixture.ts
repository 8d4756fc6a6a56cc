import { text } from "node:stream/consumers";
import { parse as parseCsv } from "csv-parse/sync";
import { parse } from "@/protocol/content/parse";
import type { Context } from "@/server/core/context";
import { sync } from "@/server/core/sync/sync";
import { accept, scan } from "@/server/testing/flows";
import type { World } from "@/server/testing/world";
import { createList, createOptionsSchema } from "./create";
import { birthDate, givenName, people, surname } from "./forms.fixture";
import { workOnLists } from "./job";
import type { Invitation } from "./objects";
import { pageOfRows, rowPageSchema } from "./rows";

export const form = { items: [givenName, surname, birthDate] };

export const upload = (csv: string, options: object = {}) => ({
  file: Buffer.from(csv),
  filename: "Class 7b.csv",
  options: parse(createOptionsSchema, { form, reference: "ID", ...options }),
});

export const csvOf = async ({ chunks }: { chunks: AsyncIterable<string | Buffer> }) =>
  parseCsv<Record<string, string>>(await text(chunks), { columns: true, bom: true });

/** The usual steps with a list, for tests. `stage` is asked at each, as it is set up later. */
export function listsOf(stage: () => { world: World; office: Context }) {
  const work = () => workOnLists(stage().office, new AbortController().signal);
  const rowsOf = async (id: string, query: object = {}, ctx = stage().office) =>
    (await pageOfRows(ctx, id, parse(rowPageSchema, query))).items;
  const statuses = async (id: string) => (await rowsOf(id)).map(({ status }) => status);

  async function invite(list: number | string, options?: object) {
    const csv = typeof list === "number" ? people(list) : list;
    const { id, warnings } = await createList(stage().office, upload(csv, options));
    await work();
    return { id, warnings, rows: await rowsOf(id) };
  }

  /** Confirms what a code proposes, apart from the values given by position. The office does not sync. */
  async function send(
    row: Invitation | undefined,
    changes: Record<number, object> = {},
    who?: Context,
  ) {
    const person = who ?? (await stage().world.person());
    const request = await scan(person, { reference: { url: row?.link ?? "" } }, row?.pin);
    const decision = (request?.content.items ?? []).map((item, position) => {
      const proposed = item["@type"] === "ProposeAttributeRequestItem" ? item.attribute : undefined;
      return {
        accept: true,
        attribute: proposed && { ...proposed, value: changes[position] ?? proposed.value },
      };
    });
    await accept(person, request?.id ?? "", decision as never);
    return person;
  }

  async function answer(...args: Parameters<typeof send>) {
    const person = await send(...args);
    await sync(stage().office);
    return person;
  }
  return { work, rowsOf, statuses, invite, send, answer };
}
