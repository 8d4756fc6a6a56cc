import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { storedDir } from "./contents";
import { publicNames } from "./interface";

test.each(readdirSync(storedDir).filter((file) => file.endsWith(".names.txt")))(
  "every route, procedure, event, command, flag and setting in %s still exists",
  (file) => {
    const released = readFileSync(path.join(storedDir, file), "utf8").trim().split("\n");
    const present = new Set(publicNames());
    expect(released.filter((name) => !present.has(name))).toEqual([]);
  },
);
