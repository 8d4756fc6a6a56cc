import { afterAll, beforeAll, expect, test } from "vitest";
import { formsOut } from "@/server/features/home/out";
import { countQueue } from "@/server/features/home/queue";
import { createWorld } from "@/server/testing/world";
import { fillDemo } from "./fill-demo";

let world;
beforeAll(async () => void (world = await createWorld()));
afterAll(() => world.close());

test("the demo fills Home, and only once", async () => {
  const office = await world.connector();
  await fillDemo(office.connector);
  await fillDemo(office.connector);

  expect((await countQueue(office)).kinds).toEqual({
    application: 2,
    request: 1,
    mail: 2,
    change: 1,
    consent: 1,
    failure: 0,
  });
  const answers = (await formsOut(office)).map(
    ({ progress }) => `${progress.answered} of ${progress.asked}`,
  );
  expect(answers).toEqual(["5 of 7", "9 of 12", "14 of 14"]);
  const sendings = await office.db.sending.findMany({ orderBy: { seq: "asc" } });
  expect(sendings.map(({ kind }) => kind)).toEqual(["Mail", "Documents", "Form", "Form"]);
});
