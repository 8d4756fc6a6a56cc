import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { birthDate, givenName, people } from "@/server/features/invitations/forms.fixture";
import type { Invitation, InvitationList } from "@/server/features/invitations/objects";
import { restClient } from "./console/client";
import { runPairline, startPairline, type PairlineProcess } from "./support/pairline-process";
import { readPdf } from "./support/read-pdf";

const form = { "@type": "Request", items: [givenName, birthDate] };
let folder: string;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "pairline-invite-"));
  await writeFile(join(folder, "form.json"), `\ufeff${JSON.stringify(form)}`, "utf16le");
});
afterAll(() => rm(folder, { recursive: true }));

async function invite(list: string, flags: string[], env = {}) {
  await writeFile(join(folder, "people.csv"), list);
  return runPairline(["invite", "--form", "form.json", "--list", "people.csv", ...flags], {
    cwd: folder,
    env,
  });
}

describe("pairline invite --dry-run", () => {
  const list = "first name;BORN\nZoë;03/04/2008\nAda;31.12.2008";

  it("names every problem, and the flag for what is ambiguous, and prints no Request", async () => {
    const { code, output } = await invite(`${list}\n;soon`, ["--dry-run"]);
    expect(code).toBe(1);
    expect(output.trim().split("\n")).toEqual([
      'Row 4, column "first name": Is empty.',
      'Row 4, column "BORN" ("soon"): Is not a date. Write it as 31.12.2008 or 2008-12-31.',
      '"03/04/2008" in row 2, column "BORN" may have the day or the month first. Pass --date-order dmy (2008-04-03) or --date-order mdy (2008-03-04).',
      "1 row has a problem, so nothing is created. Correct the file, or pass --skip-problems.",
    ]);
  });

  it("prints each row's Request as a line of JSON, without a server", async () => {
    const { code, output } = await invite(list, ["--dry-run", "--date-order", "mdy"]);
    const item = (value: object) => ({ attribute: { value } });
    expect(code).toBe(0);
    expect(
      output
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      {
        "@type": "Request",
        items: [item({ value: "Zoë" }), item({ day: 4, month: 3, year: 2008 })],
      },
      {
        "@type": "Request",
        items: [item({ value: "Ada" }), item({ day: 31, month: 12, year: 2008 })],
      },
    ]);
  });
});

describe("with a running Pairline", () => {
  let pairline: PairlineProcess;
  beforeAll(async () => void (pairline = await startPairline()));
  afterAll(() => pairline.stop());

  function upload(csv: string, options: object = {}) {
    const body = new FormData();
    body.set("file", new File([csv], "people.csv"));
    body.set("options", JSON.stringify({ form, ...options }));
    return body;
  }

  it("warns first, then invites from the command line and saves the letters", async () => {
    const flags = ["--url", pairline.url, "--letters", "letters.pdf", "--language", "de"];
    const { code, output } = await invite(people(2), flags, { PAIRLINE_API_KEY: pairline.apiKey });
    expect(output).toMatch(
      /^Warning: These codes open only on this computer.*\nCreated the list INV/,
    );
    expect(code).toBe(0);

    const links = output.match(/http:[^\s;"]+/g);
    const letters = await readPdf(await readFile(join(folder, "letters.pdf")));
    expect(links).toHaveLength(2);
    expect(await letters.text(2)).toContain("GutenTagZoërMüllerr");
    expect(await letters.text(2)).toContain(links?.[1]);
  });

  it("names the field of a REST call that is wrong or that has to answer a question", async () => {
    const rest = restClient(pairline);
    await expect(
      rest("POST", "/InvitationLists", upload(people(1), { pinLength: 2 })),
    ).rejects.toThrow(/400.*pinLength/);
    await expect(
      rest("POST", "/InvitationLists", upload("First name,Born\nAda,03/04/2008")),
    ).rejects.toThrow(/400.*dateOrder/);
  });

  it("goes on after being killed, and makes no row twice", async () => {
    const rest = restClient(pairline);
    const { id } = await rest("POST", "/InvitationLists", upload(people(300)));
    const list = () => rest<InvitationList>("GET", `/InvitationLists/${id}`);
    const links = async () => {
      const { items } = await rest<{ items: Invitation[] }>(
        "GET",
        `/InvitationLists/${id}/Rows?status=Invited&limit=1000`,
      );
      return items.map(({ link }) => link);
    };
    await expect.poll(async () => (await list()).counts.Invited).toBeGreaterThan(0);
    const before = await links();
    await pairline.kill();

    await pairline.restart();
    await expect
      .poll(async () => (await list()).status, { timeout: 100_000, interval: 200 })
      .toBe("Completed");
    const after = await links();
    expect(after.slice(0, before.length)).toEqual(before);
    expect(new Set(after).size).toBe(300);
    expect(await rest("GET", "/RelationshipTemplates/Own")).toHaveLength(302);
  });
});
