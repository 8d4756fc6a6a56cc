import { afterAll, beforeAll, expect, test } from "vitest";
import { apiKey, password, startTestServer } from "./testing/test-server";

const german = { "accept-language": "de-DE,de;q=0.9" };
const wronglyTagged = {
  "@type": "ReadAttributeRequestItem",
  mustBeAccepted: true,
  query: { "@type": "IdentityAttributeQuery", valueType: "EMailAddress", tags: ["work"] },
};
let server, clerk;

beforeAll(async () => {
  server = await startTestServer();
  clerk = server.browser(german);
  await clerk.api.session.signIn.mutate({ name: "admin", password });
});
afterAll(() => server.close());

test("a refusal is worded in the browser's language, unless the user has chosen another", async () => {
  const stranger = server.browser(german);
  const signIn = () => stranger.api.session.signIn.mutate({ name: "admin", password: "wrong" });
  await expect(signIn()).rejects.toThrow("Benutzername oder Passwort ist falsch.");

  stranger.cookies.set("pairline_locale", "en");
  await expect(signIn()).rejects.toThrow("The user name or the password is wrong.");
});

test("so is a problem with an input, at its field", async () => {
  await expect(
    clerk.api.access.inviteUser.mutate({ name: " ", role: "viewer" }),
  ).rejects.toMatchObject({
    message: "Geben Sie einen Benutzernamen ein.",
    data: { problem: { path: ["name"] } },
  });
});

test("so is a rule that an item of a form breaks", async () => {
  const content = { onNewRelationship: { items: [wronglyTagged] } };
  expect((await clerk.api.forms.check.query({ content, locale: "de" })).problems).toEqual([
    {
      path: ["onNewRelationship", "items", 0, "query", "tags", 0],
      message: expect.stringMatching(/^Das Tag "work" muss mit x:/),
    },
  ]);
});

test("so is an upload that cannot be read", async () => {
  const body = new FormData();
  body.set("file", new File([" "], "leer.csv"));
  const form = { items: [{ "@type": "ConsentRequestItem", mustBeAccepted: true, consent: "Ja" }] };
  body.set("options", JSON.stringify({ form }));

  const response = await clerk.request("/console-api/invitations/preview", {
    method: "POST",
    body,
  });

  expect(await response.json()).toMatchObject({ error: { message: "Die Datei ist leer." } });
});

test("the REST API stays English", async () => {
  const headers = { ...german, "x-api-key": apiKey };
  const response = await fetch(`${server.url}/api/core/v1/Files/FILxxxxxxxxxxxxxxxxx`, { headers });
  expect((await response.json()).error.message).toMatch(/^There is no File/);

  const validation = await fetch(`${server.url}/api/core/v1/Requests/Outgoing/Validate`, {
    method: "POST",
    headers: { ...headers, "content-type": "application/json" },
    body: JSON.stringify({ content: { items: [wronglyTagged] } }),
  });
  expect((await validation.json()).result.items).toEqual([
    {
      isSuccess: false,
      code: "error.consumption.requests.invalidRequestItem",
      message: expect.stringMatching(/^The tag "work" must start with x:/),
      path: ["query", "tags", 0],
      items: [],
    },
  ]);
});
