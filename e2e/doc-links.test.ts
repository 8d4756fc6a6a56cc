import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";

const root = path.join(import.meta.dirname, "..");
const pages = ["", "docs"].flatMap((folder) =>
  readdirSync(path.join(root, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => path.join(folder, name)),
);

const prose = (page) => readFileSync(path.join(root, page), "utf8").replace(/^```.*?^```/gms, "");

const anchorsOf = (page) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("the links in %s lead somewhere", (page) => {
  const links = [...prose(page).matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => link);
  const broken = links.filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file ? path.join(path.dirname(page), file) : page;
    return !existsSync(path.join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test.each(pages)("the source files that %s names exist", (page) => {
  const ours =
    /`((?:app|bench|components|deploy|e2e|prisma|protocol|scripts|server|wallet)\/[\w./-]*)`/g;
  const named = [...prose(page).matchAll(ours)].map(([, file]) => file);
  expect(named.filter((file) => !existsSync(path.join(root, file)))).toEqual([]);
});

test("the README's table leads to every page", () => {
  const readme = prose("README.md");
  const missing = pages.filter((page) => page.startsWith("docs") && !readme.includes(`(${page})`));
  expect(missing).toEqual([]);
});
