import { publish } from "../console/builder-steps";
import { askName, askQuestion } from "../console/practice";
import { checkScreen, contactNamed, expect, names, test } from "./fixtures";

test("a code that cannot be answered gets a sentence and a way on", async ({ phone, api }) => {
  const expired = await publish(api, askName, {
    expiresAt: new Date(Date.now() + 3000).toISOString(),
  });
  const withdrawn = await publish(api, askName);
  await api.templates.delete.mutate({ id: withdrawn.id });
  const good = (await publish(api, askName)).link ?? "";
  const person = await phone();

  for (const [link, sentence] of [
    [good.slice(0, -12), "This link is incomplete"],
    [good.split("#")[0], "This link is incomplete"],
    [withdrawn.link, "This code is no longer valid"],
    [expired.link, "This code has expired"],
  ]) {
    await expect(async () => {
      await person.scan(link);
      await expect(person.heading(sentence)).toBeVisible({ timeout: 2000 });
    }).toPass();
    await expect(person.screen.getByRole("link", { name: "Scan a code" })).toBeVisible();
  }
  await checkScreen(person, "code-expired");

  await person.page.route("**/api/**", (route) => route.abort());
  await person.scan(good);
  await expect(person.heading("There is no connection")).toBeVisible();
  await person.page.unrouteAll();
  await person.button("Try again").click();
  await person.send(names("Patient"));
});

test("what was typed for a code that is withdrawn meanwhile is there with its replacement", async ({
  phone,
  api,
}) => {
  const items = [...askName, askQuestion("Allergies")];
  const [first, second] = [await publish(api, items), await publish(api, items)];
  const person = await phone();
  await person.scan(first.link ?? "");
  await person.fill({ ...names("Second"), Allergies: "Peanuts" });
  await api.templates.delete.mutate({ id: first.id });
  await person.button("Send").click();
  await expect(person.screen.getByRole("alert")).toContainText("This code is no longer valid");

  await person.scan(second.link ?? "");
  await expect(person.screen.getByLabel("Allergies")).toHaveValue("Peanuts");
  await person.send();
  await contactNamed(api, "Second");
  await person.tab("Overview");
  await expect(person.screen.getByRole("listitem")).toHaveText([/Answered$/]);
});

test("an answer without a connection waits, and goes out by itself, once", async ({
  phone,
  api,
  rest,
}) => {
  const { id, link } = await publish(api, askName);
  const person = await phone();
  const loadedAhead = person.page.waitForResponse(/operations/);
  await person.scan(link ?? "");
  await (await loadedAhead).finished();
  await person.fill(names("Tunnel"));
  await person.page.context().setOffline(true);
  await person.button("Send").dblclick();
  await expect(person.heading("has not been sent yet")).toBeVisible();
  await checkScreen(person, "waiting");

  await person.page.context().setOffline(false);
  await expect(person.heading("has been sent")).toBeVisible();
  await contactNamed(api, "Tunnel");
  expect(await rest("GET", `/Relationships?templateId=${id}`)).toHaveLength(1);
});

test("a connection that is lost while the rest of the page loads costs nothing typed", async ({
  phone,
  api,
}) => {
  const person = await phone({ serviceWorkers: "block" });
  await person.page.route(/operations/, (route) => route.abort());
  await person.scan((await publish(api, askName)).link ?? "");
  await person.fill(names("Halfway"));
  await person.button("Send").click();
  await expect(person.screen.getByRole("alert")).toContainText("did not load completely");

  await person.page.unrouteAll();
  await Promise.all([person.page.waitForEvent("load"), person.button("Load it again").click()]);
  await person.send();
  await contactNamed(api, "Halfway");
});

test("a browser that stores nothing says so, and can answer", async ({ phone, api }) => {
  const person = await phone({ serviceWorkers: "block" });
  await person.page.addInitScript(() => {
    for (const name of ["indexedDB", "localStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Blocked", "SecurityError");
        },
      });
    }
  });
  await person.scan((await publish(api, askName)).link ?? "");
  await expect(person.screen.getByText("This browser stores nothing")).toBeVisible();
  await person.send(names("Forgetful"));
  await checkScreen(person, "not-stored");
  await contactNamed(api, "Forgetful");
});
