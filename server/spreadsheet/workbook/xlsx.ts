import { posix } from "node:path";
import type { Locale } from "@/protocol/content/locale";
import { Budget } from "../grid";
import type { VisitPart } from "./archive";
import { NumberFormats } from "./number-formats";
import type { Workbook } from "./sheet";
import { isTrue, readSharedStrings, readSheet } from "./xlsx-sheet";

/** Office Open XML (ECMA-376). Its parts are found through their relationships, wherever they lie. */
export async function openXlsx(visit: VisitPart, locale: Locale): Promise<Workbook> {
  const main = (await relationsOf(visit, "")).pathOf("officeDocument") ?? "xl/workbook.xml";
  const { paths, pathOf } = await relationsOf(visit, main);
  const formats = new NumberFormats(locale);
  const listed: { name: string; path: string; isHidden: boolean }[] = [];

  await visit(main, {
    open(element, attributes) {
      if (element === "workbookPr") formats.date1904 ||= isTrue(attributes.date1904);
      if (element !== "sheet") return;
      const { name = "", state = "visible" } = attributes;
      const path = paths.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1]);
      if (path) listed.push({ name, path, isHidden: state !== "visible" });
    },
  });
  if (listed.length === 0) throw new Error("The workbook lists no sheet.");

  await readStyles(visit, pathOf("styles") ?? "xl/styles.xml", formats);
  const strings = await readSharedStrings(visit, pathOf("sharedStrings") ?? "xl/sharedStrings.xml");
  const shared = { visit, strings, formats, budget: new Budget() };
  return {
    format: "xlsx",
    date1904: formats.date1904,
    sheets: listed.map(({ path, ...sheet }) => ({ ...sheet, read: () => readSheet(shared, path) })),
  };
}

/** What a part points to. The package itself is the part without a name. */
async function relationsOf(visit: VisitPart, part: string) {
  const folder = posix.dirname(`/${part}`);
  const relations: { id?: string; type?: string; path: string }[] = [];
  await visit(posix.join(folder, "_rels", `${posix.basename(part)}.rels`).slice(1), {
    open(name, { Id, Type, Target = "" }) {
      if (name !== "Relationship") return;
      const path = posix.resolve(folder, Target.replaceAll("\\", "/")).slice(1);
      relations.push({ id: Id, type: Type, path });
    },
  });
  return {
    paths: new Map(relations.map(({ id, path }) => [id, path])),
    pathOf: (type: string) => relations.find((one) => one.type?.endsWith(`/${type}`))?.path,
  };
}

async function readStyles(visit: VisitPart, path: string, formats: NumberFormats): Promise<void> {
  let section = "";
  await visit(path, {
    open(name, { numFmtId, formatCode = "" }) {
      const id = Number(numFmtId ?? 0);
      if (name === "numFmt" && section === "numFmts") formats.codes.set(id, formatCode);
      else if (name === "xf" && section === "cellXfs") formats.styles.push(id);
      else if (name === "numFmts" || name === "cellXfs") section = name;
    },
    close(name) {
      if (name === section) section = "";
    },
  });
}
