import { startMailServer } from "@/server/features/email/smtp.fixture";
import { askFor, askName } from "../console/practice";
import { ask, checkScreen, contactNamed, expect, school, test } from "./fixtures";

test("e-mails lead to the form and back to the wallet, and whoever has lost it is reconnected", async ({
  phone,
  pairline,
  api,
  rest,
}) => {
  const mailServer = await startMailServer();
  try {
    await pairline.restart({
      PAIRLINE_SMTP_URL: mailServer.url,
      PAIRLINE_SMTP_FROM: "office@school.example",
    });
    const items = [...askName, askFor("EMailAddress"), askFor("IdentityFileReference")];
    const list = new FormData();
    list.set("file", new File(["Name,E-mail\nJan Šimek,jan@example.org"], "parents.csv"));
    const form = { onNewRelationship: { items } };
    list.set("options", JSON.stringify({ form, emailColumn: "E-mail", autoAccept: true }));
    await rest("POST", "/InvitationLists", list);

    /** A link in the e-mail with this number, as soon as that has arrived. */
    async function linkIn(number: number, path: string) {
      const email = () => mailServer.received[number - 1];
      await expect.poll(email).toMatchObject({ to: ["jan@example.org"] });
      return email()
        .body.match(/http\S+/g)
        .find((link) => link.includes(path));
    }
    const dad = await phone();
    await dad.scan(await linkIn(1, "/r/"));

    const photo = await dad.page.evaluate(() => {
      const canvas = Object.assign(document.createElement("canvas"), { width: 3200, height: 800 });
      const noise = new ImageData(3200, 800);
      for (let index = 0; index < noise.data.length; index++)
        noise.data[index] = (index * index) % 251;
      canvas.getContext("2d")?.putImageData(noise, 0, 0);
      return canvas.toDataURL("image/jpeg", 1).split(",")[1];
    });
    const buffer = Buffer.from(photo, "base64");
    await dad.send({
      "First name": "Jan",
      "Last name": "Šimek",
      "Email address": "jan@example.org",
      File: { name: "card.jpg", mimeType: "image/jpeg", buffer },
    });
    await expect(dad.screen.getByText("has your answer")).toBeVisible();
    const { id, peer } = await contactNamed(api, "Jan");

    const [file] = await rest("GET", "/Attributes?content.value.@type=IdentityFileReference");
    const { filesize } = await rest("POST", "/Files/Peer", { reference: file.content.value.value });
    expect(filesize, "a large photo is made smaller").toBeLessThan(buffer.length / 2);

    await dad.page.goto("about:blank");
    await api.inbox.send.mutate({ peer, subject: "Report", body: "It is ready." });
    await dad.page.goto(await linkIn(2, "/wallet/"));
    await dad.open("Report");
    expect(JSON.stringify(mailServer.received[1])).not.toMatch(/Report|ready/);
    await dad.page.goto(await linkIn(2, "/stop/"));
    await dad.button("Stop e-mails").click();
    await expect(dad.heading("You get no more e-mails")).toBeVisible();
    await dad.button("Get e-mails again").click();
    await expect(dad.heading("Stop these e-mails?")).toBeVisible();
    await dad.close();

    const code = await api.contacts.reconnect.mutate({ id, locale: "en" });
    const newPhone = await phone();
    await newPhone.scan(code.link, code.pin);
    await expect(newPhone.screen.getByRole("radio", { name: "jan@example.org" })).toBeChecked();
    await checkScreen(newPhone, "reconnect");
    await newPhone.send({ "This is me": true });
    await expect(newPhone.screen.getByText(`${school} has your answer`)).toBeVisible();
    await expect
      .poll(async () => (await api.contacts.list.query({ search: "Jan" })).items)
      .toEqual([expect.objectContaining({ peer: expect.not.stringContaining(peer) })]);

    const gift = {
      "@type": "IdentityAttribute",
      owner: "",
      value: { "@type": "JobTitle", value: "Helper" },
    };
    await ask(rest, (await contactNamed(api, "Jan")).peer, "Your role", [
      { "@type": "CreateAttributeRequestItem", mustBeAccepted: true, attribute: gift },
    ]);
    await newPhone.scan(await linkIn(3, "/wallet/"));
    await newPhone.open("Your role");
    await newPhone.button("Accept").click();
    await expect(newPhone.heading("has been sent")).toBeVisible();
  } finally {
    await mailServer.close();
  }
});
