import { PNG } from "pngjs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createAttribute } from "@/server/core/attributes/create";
import { deleteAttribute } from "@/server/core/attributes/delete";
import { flushOutbox } from "@/server/core/outbox/deliver";
import { sync } from "@/server/core/sync/sync";
import { getTemplate } from "@/server/core/templates/get";
import { listed } from "@/server/features/contacts/people.fixture";
import { createForm } from "@/server/features/forms/edit";
import { publishForm } from "@/server/features/forms/publish";
import { accept, answerWith, askFor, scan } from "@/server/testing/flows";
import { createWorld, DAY } from "@/server/testing/world";
import { saveLogo, saveOrganisation } from "./edit";
import { findNameAttribute, getLogo, getOrganisation } from "./profile";

let world, office;
beforeAll(async () => {
  world = await createWorld();
  office = await world.connector();
});
afterAll(() => world.close());

test("an existing DisplayName is the name, and a printed code outlives its change and deletion", async () => {
  await createAttribute(office, {
    content: { value: { "@type": "DisplayName", value: "Old School" } },
  });
  expect((await getOrganisation(office)).name).toBe("Old School");

  const content = { onNewRelationship: { items: [askFor("GivenName")] } };
  const form = await createForm(office, { name: "Enrolment", content });
  const { id } = await publishForm(office, {
    id: form.id,
    expiresAt: world.in(DAY),
    autoAccept: true,
  });
  const code = await getTemplate(office, id);
  expect(code.content.metadata.organisation.name).toBe("Old School");

  async function apply(name) {
    const person = await world.person();
    const request = await scan(person, code);
    await accept(person, request.id, [answerWith("GivenName", name), { accept: true }]);
    await sync(office);
    await flushOutbox(office);
  }
  expect((await saveOrganisation(office, { name: "New School" })).name).toBe("New School");
  await apply("Ada");
  await deleteAttribute(office, { attributeId: (await findNameAttribute(office)).id });
  await apply("Ben");

  expect((await listed(office, {})).map(({ name }) => name)).toEqual(["Ben", "Ada"]);
  expect((await getOrganisation(office)).name).toBeNull();
});

test("a logo that could not be printed is refused, and the earlier one stays", async () => {
  const png = (width) => PNG.sync.write(new PNG({ width, height: 8 }));
  const save = (image) =>
    saveLogo(office, {
      logo: { image: image.toString("base64"), thumbnail: "data:image/png;base64,AA==" },
    });
  await save(png(8));

  await expect(save(png(2001))).rejects.toThrow("at most 2000 pixels");
  for (const image of [png(8).fill(7, 45, 52), png(8).subarray(0, 30), Buffer.from("<svg/>")])
    await expect(save(image)).rejects.toThrow("PNG or JPEG");
  expect((await getLogo(office)).content).toEqual(png(8));
});
