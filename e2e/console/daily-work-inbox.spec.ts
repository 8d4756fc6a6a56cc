import { signIn } from "./client";
import { downloadFrom } from "./downloads";
import { expect, test as base } from "./fixtures";
import {
  apply,
  askConsent,
  askFor,
  askName,
  publishForm,
  startPartner,
  type Partner,
} from "./practice";

let started: Partner | undefined;
const test = base.extend<{ partner: Partner }>({
  partner: async ({ pairline, api }, provide) =>
    provide((started ??= await startPartner(pairline, api, "Youth Office"))),
});
test.afterAll(() => started?.stop());

test("an incoming Request is answered as a form that offers our own details", async ({
  page,
  api,
  partner,
}) => {
  await api.attributes.create.mutate({
    content: { value: { "@type": "DisplayName", value: "Elbtal School" } },
  });
  await page.goto("/mail?view=requests");
  await expect(page.getByText("No requests here")).toBeVisible();

  const id = await partner.ask({
    title: "Funding",
    items: [askFor("DisplayName"), askConsent("Report", "You may name us.")],
  });
  await page.getByRole("row", { name: "Funding" }).getByRole("link").click();
  await expect(page.locator("form")).toContainText("Elbtal School");
  await page.getByRole("checkbox").last().check();
  await page.getByRole("button", { name: "Accept" }).click();

  await expect(page.getByRole("heading", { name: "Answers" })).toBeVisible();
  await expect
    .poll(() => partner.rest("GET", `/Requests/Outgoing/${id}`))
    .toMatchObject({
      response: {
        content: {
          items: [{ attribute: { value: { value: "Elbtal School" } } }, { result: "Accepted" }],
        },
      },
    });
});

test("Mail is read with its attachment, stays text, and is answered with an attachment", async ({
  page,
  api,
  partner,
}) => {
  const body = '<img src="x" onerror="throw 1"> See the notice.';
  await partner.mail("Your grant", body, new File(["Bewilligt."], "Bescheid für Sie.txt"));

  await page.goto("/mail");
  await page.getByRole("row", { name: "Unread Your grant" }).getByRole("link").click();
  await expect(page.getByRole("heading", { name: "Your grant" })).toBeVisible();
  await expect(page.getByText(body)).toBeVisible();
  await expect.poll(async () => (await api.home.waiting.query()).mail).toBe(0);
  expect(await downloadFrom(page.getByRole("link", { name: "Bescheid" }))).toEqual({
    name: "Bescheid für Sie.txt",
    text: "Bewilligt.",
  });

  await page.getByRole("button", { name: "Reply" }).click();
  await page.getByLabel("Message", { exact: true }).fill("Thank you.");
  await page.reload();
  await page.getByRole("button", { name: "Reply" }).click();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "receipt.txt", mimeType: "text/plain", buffer: Buffer.from("Signed.") });
  await expect(page.getByRole("button", { name: "Remove receipt.txt" })).toBeVisible();
  await page.getByLabel("Subject").fill("x".repeat(301));
  await page.getByRole("button", { name: "Send" }).click();
  await expect(page.getByLabel("Subject")).toHaveAccessibleDescription(/300/);
  await page.getByLabel("Subject").fill("Received");
  await page.getByRole("button", { name: "Send" }).click();

  await expect
    .poll(() => partner.rest("GET", "/Messages?content.subject=Received"))
    .toMatchObject([
      { content: { body: "Thank you." }, attachments: [expect.stringMatching(/^FIL/)] },
    ]);
});

test("a Message that fits nothing is shown with its reason, and can be dismissed", async ({
  page,
  partner,
}) => {
  await page.goto("/");
  await partner.answerUnasked();
  await page.getByRole("button", { name: /Youth Office.*Failure/ }).click();
  await expect(page.getByText("They answered something that was not open for them")).toBeVisible();

  await page.goto("/events?view=setAside");
  await page.getByText("Details", { exact: true }).click();
  await expect(page.getByRole("tabpanel").getByRole("listitem")).toContainText(
    /Youth Office.*REQnobodyAskedForIt0/s,
  );
  await page.getByRole("button", { name: "Dismiss" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Dismiss" }).click();
  await expect(page.getByText("Nothing was set aside")).toBeVisible();
});

test("an answer that the Backbone does not take yet waits visibly, with the reason", async ({
  page,
  api,
  partner,
}) => {
  const id = await partner.ask({ items: [askConsent("Terms", "We agree.")] });
  await partner.stop();
  // The Backbone keeps at most 20 Messages for someone who fetches none.
  for (let sent = 0; sent < 20; sent++)
    await api.inbox.send.mutate({ peer: partner.peer, subject: "Are you there?", body: "" });
  await api.inbox.decide.mutate({ id, verdict: "accept", items: [{ accept: true }] });
  started = undefined;

  await page.goto("/events?view=outbox");
  await expect(page.getByRole("row", { name: "Youth Office" })).toContainText(/20/);
  await page.goto(`/requests/${id}`);
  await expect(page.getByText("Your answer is stored.")).toBeVisible();
});

test("the feed filters, pauses, opens an event's object, and catches up after a restart", async ({
  page,
  api,
  pairline,
}) => {
  const { link } = await publishForm(api, "Choir", askName);
  const rowOf = (name: string) => page.getByRole("row", { name });
  await page.goto("/events");
  await page.getByLabel("Event", { exact: true }).selectOption({ label: "QR code answered" });
  await apply(api, "Ada First", link);
  await expect(rowOf("Ada First")).toHaveCount(1);

  await page.getByRole("button", { name: "Pause" }).click();
  await apply(api, "Bob Paused", link);
  const { open } = await api.home.counts.query();
  await expect(page.getByRole("link", { name: `Home ${open} waiting` })).toBeVisible();
  await expect(rowOf("Bob Paused")).toBeHidden();
  await page.getByRole("button", { name: "Resume" }).click();
  await expect(rowOf("Bob Paused")).toBeVisible();

  await page.route("**/trpc/events.follow*", (route) => route.abort());
  await pairline.restart();
  await expect(page.getByText("The connection was lost")).toBeVisible();
  await apply(api, "Cleo Missed", link);
  await page.unrouteAll();
  await rowOf("Cleo Missed").getByRole("link", { name: "QR code answered" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Choir");
  await expect(page.getByText("The connection was lost")).toBeHidden();
});

test("on a phone, the drawer leads everywhere and remembers theme and language", async ({
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto("/mail");
  await expect(page).toHaveTitle("Mail · Pairline");
  await page.getByRole("button", { name: "Open the menu" }).click();
  for (const choice of ["Dark", "Deutsch"]) {
    await page.getByRole("button", { name: "Account menu" }).click();
    await page.getByRole("menuitemradio", { name: choice }).click();
  }
  await page.getByRole("link", { name: "Kontakte" }).click();
  await expect(page).toHaveURL("/contacts");
  await expect(page.getByRole("dialog")).toBeHidden();

  await page.reload();
  await expect(page).toHaveTitle("Kontakte · Pairline");
  await expect(page.locator("html")).toHaveAttribute("lang", "de");
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});

test("a viewer sees who waits, but is offered no decision and gets no export", async ({
  page,
  api,
  pairline,
  context,
}) => {
  const { formId, link } = await publishForm(api, "Orchestra", askName);
  await apply(api, "Vera Waiting", link);
  const invitation = await api.access.inviteUser.mutate({ name: "viewer", role: "viewer" });
  const password = "a long enough password";
  await page.request.post("/trpc/session.redeemLink", {
    data: { token: invitation.url.split("#")[1], password },
  });
  await context.addCookies([(await signIn(pairline.url, "viewer", password)).cookie]);

  await page.goto("/");
  await page.getByRole("button", { name: "Vera Waiting" }).click();
  await expect(page.getByRole("link", { name: "Vera Waiting" })).toBeVisible();
  await expect(page.getByRole("button", { name: "Account menu" })).toContainText("Viewer");
  await expect(page.getByRole("button", { name: "Accept" })).toHaveCount(0);
  await expect(page.getByLabel("Assigned to")).toBeDisabled();
  expect((await page.request.get(`/console-api/responses.csv?form=${formId}`)).status()).toBe(403);

  await context.clearCookies();
  await page.getByRole("button", { name: "Search" }).click();
  await expect(page).toHaveURL(/\/sign-in/);
});
