import { propose } from "@/server/features/invitations/forms.fixture";
import { askConsent, askFor, askQuestion } from "../console/practice";
import { readPdf } from "../support/read-pdf";
import {
  ask,
  card,
  checkScreen,
  contactNamed,
  downloadBy,
  expect,
  school,
  test,
  upload,
} from "./fixtures";
import { personAt } from "./person";

const trip = {
  title: "Class trip to Rügen",
  description: "Class 7b goes from 12 to 16 May. We need a few details about your child.",
  items: [
    propose({ "@type": "GivenName", value: "{{First name}}" }),
    propose({ "@type": "Surname", value: "{{Last name}}" }),
    askFor("StreetAddress"),
    askFor("PhoneNumber"),
    { ...askFor("IdentityFileReference"), description: "The health insurance card" },
    askQuestion("Can your child swim?", { "@type": "BooleanFormFieldSettings" }),
    askConsent("Photos", "Photos of my child may appear in the school's newsletter.", false),
  ],
};

test("from a printed letter to staying in contact, recovery and deletion", async ({
  phone,
  pairline,
  api,
  rest,
}) => {
  test.slow();
  const { link, pin } = await test.step("the office prints a letter with a PIN", async () => {
    const body = new FormData();
    body.set("file", new File(["First name,Last name\nZoë,Müller"], "7b.csv"));
    body.set(
      "options",
      JSON.stringify({
        form: { onNewRelationship: trip },
        pinLength: 6,
      }),
    );
    const list = `/InvitationLists/${(await rest("POST", "/InvitationLists", body)).id}`;
    const rows = async () =>
      (await rest<{ items: { pin: string }[] }>("GET", `${list}/Rows`)).items;
    await expect.poll(rows).toMatchObject([{ pin: expect.any(String) }]);
    const letters = await fetch(`${pairline.url}/api/core/v1${list}/Letters`, {
      headers: { "X-API-KEY": pairline.apiKey },
    });
    const letter = await readPdf(new Uint8Array(await letters.arrayBuffer()));
    return { link: (await letter.scan(1)) ?? "", pin: (await rows())[0]?.pin ?? "" };
  });

  const scannerApp = await phone();
  await test.step("a look in the scanner's own browser uses nothing up", async () => {
    await scannerApp.scan(
      link,
      pin.replace(/^./, (digit) => (digit === "1" ? "2" : "1")),
    );
    await expect(scannerApp.screen.getByLabel("PIN")).toHaveAccessibleDescription(/not right/);
    await checkScreen(scannerApp, "pin");
    await scannerApp.scan(link, pin);
    await expect(scannerApp.heading(trip.title)).toBeVisible();
  });

  const mum = await phone();
  const { page, screen } = mum;
  await test.step("errors stand at their fields, and a draft survives a reload", async () => {
    await mum.scan(link, pin);
    await expect(screen.getByText(school, { exact: true })).toBeVisible();
    await expect(screen.locator("img")).toHaveJSProperty("naturalWidth", 112);
    await checkScreen(mum, "form");
    await screen.getByText("Privacy notice", { exact: true }).click();
    await expect(screen.getByText("only to organise school life")).toBeVisible();
    await expect(screen.getByLabel("Phone number")).toHaveAttribute("inputmode", "tel");
    await expect(screen.getByLabel("Phone number")).toHaveAttribute("autocomplete", "tel");

    await mum.fill({ Recipient: "Zoë Müller", Street: "Große Straße 12a", Postcode: "01067" });
    await mum.fill({ City: "Dresden", Country: "Germany", "Phone number": "call me", File: card });
    await mum.button("Send").click();
    const summary = screen.getByRole("group", { name: "Please check your answers" });
    await expect(summary).toBeFocused();
    await expect(summary.getByRole("listitem")).toHaveText([/^Phone number/, /^Can your child/]);
    await checkScreen(mum, "form-errors");
    await summary.getByRole("button", { name: "Phone number" }).click();
    await expect(screen.getByRole("textbox", { name: "Phone number" })).toBeFocused();

    await page.reload();
    await expect(screen.getByLabel("House number")).toHaveValue("12a");
    await expect(mum.button(card.name)).toBeVisible();
    await mum.fill({ "Phone number": "0351 123456", Yes: true, Photos: true });
  });

  await test.step("a lost connection loses nothing, and sending spends the code", async () => {
    await page.context().setOffline(true);
    await mum.button("Send").click();
    await expect(screen.getByRole("alert")).toContainText("There is no connection");
    await page.context().setOffline(false);
    await mum.send();
    await expect(screen.getByText(`${school} will look at your answer`)).toBeVisible();
    await checkScreen(mum, "sent");

    await scannerApp.scan(link);
    await expect(scannerApp.heading("already been used")).toBeVisible();
    await checkScreen(scannerApp, "code-used");
  });

  const { id, peer } = await contactNamed(api, "Zoë");
  const held = async (type: string) =>
    (
      await rest<{ content: { value: { value: string } }; succeededBy?: string }[]>(
        "GET",
        `/Attributes?peer=${peer}&content.value.@type=${type}`,
      )
    ).flatMap(({ content, succeededBy }) => (succeededBy ? [] : content.value.value));

  await test.step("the office has the file, and accepts", async () => {
    expect(await rest("GET", "/Relationships")).toHaveLength(1);
    const [reference] = await held("IdentityFileReference");
    expect(await rest("POST", "/Files/Peer", { reference })).toMatchObject({ filename: card.name });
    await api.contacts.change.mutate({ id, change: "accept" });
    await expect(screen.getByText(`${school} has your answer`)).toBeVisible();
  });

  const recoveryCode = await test.step("a recovery code is offered", async () => {
    await mum.button("Get a recovery code").click();
    await checkScreen(mum, "recovery");
    await mum.button("Show my code").click();
    const code = await screen.locator("code").innerText();
    await checkScreen(mum, "recovery-code");
    expect(await downloadBy(mum, "Save as a file")).toContain(code);
    await mum.follow("I have kept it safe");
    return code;
  });

  await test.step("Mail, a Request and a document arrive without a reload", async () => {
    const [list, ticket] = [
      await upload(rest, "packing-list.txt", "Boots"),
      await upload(rest, "ticket.txt", "Seat 14"),
    ];
    const body =
      "We meet at **7:30** at the station. Please bring:\n\n- lunch\n- a <b>raincoat</b>";
    const mail = {
      "@type": "Mail",
      to: [peer],
      subject: "Departure",
      body,
      bodyFormat: "Markdown",
    };
    await rest("POST", "/Messages", { recipients: [peer], content: mail, attachments: [list.id] });
    const handOver = {
      "@type": "TransferFileOwnershipRequestItem",
      mustBeAccepted: true,
      fileReference: ticket.reference.truncated,
      ownershipToken: ticket.ownershipToken,
    };
    await ask(rest, peer, "Emergency number", [askFor("PhoneNumber"), handOver]);
    await expect(screen.getByRole("link", { name: /Overview 2 new/ })).toBeVisible();
    await checkScreen(mum, "overview");

    await mum.open("Departure");
    await expect(screen.locator("strong")).toHaveText("7:30");
    await expect(screen.getByText("a <b>raincoat</b>")).toBeVisible();
    expect(await downloadBy(mum, "packing-list.txt")).toBe("Boots");
    await checkScreen(mum, "mail");

    await mum.open("Emergency number");
    await expect(screen.getByRole("radio", { name: "0351 123456" })).toBeChecked();
    await expect(mum.button("ticket.txt")).toBeVisible();
    await checkScreen(mum, "request");
    await mum.send();
    expect(await downloadBy(mum, "ticket.txt")).toBe("Seat 14");
    await mum.open("ticket.txt");
    expect(await downloadBy(mum, "Download")).toBe("Seat 14");
    await checkScreen(mum, "document");
  });

  await test.step("she sees who holds what, changes a detail and withdraws a consent", async () => {
    await mum.tab("Details");
    await checkScreen(mum, "details");
    await mum.follow(new RegExp(`0351 123456.*Held by ${school}`));
    await checkScreen(mum, "detail");
    await mum.button("Change").click();
    await checkScreen(mum, "change");
    await mum.changeDetail("Phone number", { "Phone number": "0351 654321" });
    await expect.poll(() => held("PhoneNumber")).toEqual(["0351 654321"]);

    await mum.tab("Contacts");
    await checkScreen(mum, "contacts");
    await mum.withdrawConsent(school);
    await expect(screen.getByText(/^Withdrawn on/)).toBeVisible();
    await expect
      .poll(() => rest("GET", "/Messages?content.@type=ArbitraryMessageContent"))
      .toMatchObject([{ content: { value: { type: "ConsentWithdrawal" } } }]);
    await mum.button("End this contact").click();
    await checkScreen(mum, "contact");
    await mum.button("Cancel").click();
  });

  await test.step("it opens offline, and Mail from two tabs arrives", async () => {
    await page.evaluate(() => navigator.serviceWorker.ready);
    await page.context().setOffline(true);
    await page.reload();
    await mum.follow("Write a message");
    await mum.fill({ Subject: "Question", Message: "Is there a bus?" });
    await checkScreen(mum, "write-offline");
    await mum.button("Send").click();
    await expect(screen.getByText("Waiting to be sent", { exact: true })).toBeVisible();
    await page.context().setOffline(false);

    const secondTab = personAt(await page.context().newPage());
    await secondTab.page.goto(pairline.backboneUrl);
    await secondTab.writeMail(school, "Question", "Or a train?");
    await secondTab.page.close();
    await expect
      .poll(() => rest("GET", "/Messages?content.subject=Question"))
      .toMatchObject([{ createdBy: peer }, { createdBy: peer }]);
  });

  const newPhone = await phone();
  await test.step("the recovery code moves the wallet, and retires the first device", async () => {
    await mum.tab("More");
    await expect(screen.getByText("is up to date")).toBeVisible();
    await checkScreen(mum, "more");
    await newPhone.page.goto(pairline.backboneUrl);
    await checkScreen(newPhone, "welcome");
    await newPhone.follow("I have a recovery code");
    await newPhone.fill({ "Recovery code": "ABCD" });
    await newPhone.button("Bring it here").click();
    await expect(newPhone.screen.getByRole("alert")).toContainText("does not work");
    await checkScreen(newPhone, "recover");
    await newPhone.fill({ "Recovery code": recoveryCode.toLowerCase() });
    await newPhone.button("Bring it here").click();
    await newPhone.open("Departure");

    await mum.scan(pairline.backboneUrl);
    await expect(mum.heading("This wallet has moved")).toBeVisible();
    await checkScreen(mum, "retired");
  });

  await test.step("she asks for deletion, ends the contact and deletes the wallet", async () => {
    await newPhone.tab("Details");
    await newPhone.follow("Phone number");
    await newPhone.confirm(`Ask ${school} to delete it`, "Ask for deletion");
    await newPhone.askForDeletion(school);
    await expect(newPhone.screen.getByText(/^Deletion asked for/)).toHaveCount(6);
    await expect
      .poll(() => rest("GET", "/Requests/Incoming"))
      .toMatchObject([
        { content: { items: { length: 1 } } },
        { content: { items: { length: 5 } } },
      ]);
    await newPhone.endContact(school);
    await expect
      .poll(() => rest("GET", `/Relationships/${id}`))
      .toMatchObject({ status: "DeletionProposed" });

    await newPhone.tab("More");
    await newPhone.confirm("Delete this wallet", "Delete for good");
    await newPhone.page.reload();
    await expect(newPhone.heading("Answer forms from your phone")).toBeVisible();
  });
});
