import { TOTP, URI } from "otpauth";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { password, refusal, startTestServer, tokenOf } from "@/server/runtime/testing/test-server";
import { resetUser } from "./users";
import { needsSetup } from "./first-admin";

let server, admin;
let addresses = 0;
const fromNewAddress = () => server.browser({ "X-Forwarded-For": `192.0.2.${++addresses}` });
const whoIs = async (browser) => (await browser.api.session.me.query()).user;

beforeAll(async () => {
  server = await startTestServer({
    PAIRLINE_ADMIN_PASSWORD: undefined,
    PAIRLINE_TRUSTED_PROXIES: "1",
  });
});
afterAll(() => server.close());

test("the first start makes a link that sets the admin's password, once", async () => {
  admin = server.browser();
  const token = tokenOf(server.setupUrl);
  expect(await admin.api.session.ways.query()).toEqual({ oidc: false, needsSetup: true });
  await expect(
    admin.api.session.signIn.mutate({ name: "admin", password: "" }),
  ).rejects.toMatchObject(refusal("wrongCredentials"));
  await expect(
    admin.api.session.redeemLink.mutate({ token: token.slice(0, -1), password }),
  ).rejects.toMatchObject(refusal("invalidLink"));
  await expect(admin.api.session.redeemLink.mutate({ token, password: "short" })).rejects.toThrow(
    "at least 8 characters",
  );

  await admin.api.session.redeemLink.mutate({ token, password });

  expect(await whoIs(admin)).toEqual({ name: "admin", role: "admin" });
  await expect(admin.api.session.redeemLink.mutate({ token, password })).rejects.toMatchObject(
    refusal("invalidLink"),
  );
  expect(server.logged.join("")).not.toContain(token);
});

test("a wrong password and an unknown name get the same answer", async () => {
  const { api } = fromNewAddress();
  const [wrong, unknown] = await Promise.all(
    ["admin", "nobody"].map((name) =>
      api.session.signIn.mutate({ name, password: "wrong" }).catch((error) => error),
    ),
  );
  expect(wrong).toMatchObject(refusal("wrongCredentials"));
  expect(unknown.shape).toEqual(wrong.shape);
});

test("a name that PostgreSQL cannot store is refused at its field", async () => {
  const attempt = fromNewAddress().api.session.signIn.mutate({ name: "ad\0min", password });
  await expect(attempt).rejects.toMatchObject({
    data: { httpStatus: 400, problem: { path: ["name"] } },
  });
});

test("a name is found whatever its case, and a password however its accents are composed", async () => {
  const { url } = await admin.api.access.inviteUser.mutate({ name: "Zoë", role: "viewer" });
  await server
    .browser()
    .api.session.redeemLink.mutate({ token: tokenOf(url), password: "crème brûlée" });

  const browser = server.browser();
  await browser.api.session.signIn.mutate({
    name: " ZOË ".normalize("NFD"),
    password: "crème brûlée".normalize("NFD"),
  });
  expect(await whoIs(browser)).toEqual({ name: "zoë", role: "viewer" });
});

test("neither a password nor a session's token is stored", async () => {
  const { read } = server.access.database;
  const stored = JSON.stringify([await read.user.findMany(), await read.session.findMany()]);
  expect(stored).toContain("$argon2id$");
  for (const secret of [password, ...admin.cookies.values()]) expect(stored).not.toContain(secret);
});

test("signing out ends the session on the server, not only in the browser", async () => {
  const browser = await server.signIn();
  const [[name, token]] = browser.cookies;
  await browser.api.session.signOut.mutate();

  expect(browser.cookies.size).toBe(0);
  expect(await whoIs(server.browser({ cookie: `${name}=${token}` }))).toBeNull();
});

test("changing the password needs the old one, and signs out every other browser", async () => {
  const here = await server.addUser(admin, "grace", "viewer");
  const elsewhere = await server.signIn("grace");
  const change = (old) =>
    here.api.session.changePassword.mutate({ password: old, newPassword: "a new password" });

  await expect(change("not the old one")).rejects.toMatchObject(
    refusal("wrongPassword", ["password"]),
  );
  await change(password);

  expect([await whoIs(here), await whoIs(elsewhere)]).toEqual([
    { name: "grace", role: "viewer" },
    null,
  ]);
  await expect(server.signIn("grace")).rejects.toMatchObject(refusal("wrongCredentials"));
  await elsewhere.api.session.signIn.mutate({ name: "grace", password: "a new password" });
});

test("five failures block a name at that address for 15 minutes, even if they come at once", async () => {
  const { api } = fromNewAddress();
  const attempts = Array.from({ length: 8 }, () =>
    api.session.signIn
      .mutate({ name: "admin", password: "wrong" })
      .catch((error) => error.data.httpStatus),
  );
  expect((await Promise.all(attempts)).sort()).toEqual([400, 400, 400, 400, 400, 429, 429, 429]);

  await expect(api.session.signIn.mutate({ name: "admin", password })).rejects.toThrow(
    "Try again in 15 minutes",
  );
  await fromNewAddress().api.session.signIn.mutate({ name: "admin", password });
  server.passMinutes(15);
  expect(await api.session.signIn.mutate({ name: "admin", password })).toEqual({
    needsCode: false,
  });
});

describe("two-step sign-in", () => {
  let app: TOTP, browser, recoveryCodes;
  const code = (minutes = 0) =>
    app.generate({ timestamp: server.access.now().getTime() + minutes * 60_000 });
  const signIn = (code?: string) =>
    fromNewAddress().api.session.signIn.mutate({ name: "ada", password, code });

  test("is on only once a code has shown that the app has the secret", async () => {
    browser = await server.addUser(admin, "ada", "operator");
    const { uri, secret } = await browser.api.session.beginTotp.mutate({ password });
    app = URI.parse(uri) as TOTP;
    await expect(browser.api.session.confirmTotp.mutate({ code: code(-5) })).rejects.toMatchObject(
      refusal("wrongCode", ["code"]),
    );
    expect(await signIn()).toEqual({ needsCode: false });

    ({ recoveryCodes } = await browser.api.session.confirmTotp.mutate({
      code: code().replace(/^\d{3}/, "$& "),
    }));

    const stranger = fromNewAddress();
    expect(await stranger.api.session.signIn.mutate({ name: "ada", password })).toEqual({
      needsCode: true,
    });
    expect(stranger.cookies.size).toBe(0);
    expect(JSON.stringify(await server.access.database.read.user.findMany())).not.toContain(secret);
  });

  test("takes each code once", async () => {
    server.passMinutes(1);
    const current = code();
    expect(await signIn(current)).toEqual({ needsCode: false });
    await expect(signIn(current)).rejects.toMatchObject(refusal("wrongCode"));
  });

  test("takes each recovery code once, however it is typed, until new ones replace them", async () => {
    const [first, second] = recoveryCodes;
    expect(new Set(recoveryCodes).size).toBe(10);
    const stored = JSON.stringify(await server.access.database.read.user.findMany());
    expect(stored.replaceAll("-", "")).not.toContain(first.replaceAll("-", ""));

    const wrongPassword = { name: "ada", password: "wrong", code: first };
    await expect(fromNewAddress().api.session.signIn.mutate(wrongPassword)).rejects.toThrow();
    expect(await signIn(first.toUpperCase().replaceAll("-", " "))).toEqual({ needsCode: false });
    await expect(signIn(first)).rejects.toMatchObject(refusal("wrongCode", ["code"]));
    expect(await browser.api.session.account.query()).toMatchObject({ recoveryCodesLeft: 9 });

    const renewed = await browser.api.session.renewRecoveryCodes.mutate({ password });
    await expect(signIn(second)).rejects.toMatchObject(refusal("wrongCode"));
    expect(await signIn(renewed.recoveryCodes[0])).toEqual({ needsCode: false });
  });

  test("cannot be switched off or replaced without the password", async () => {
    await expect(
      browser.api.session.disableTotp.mutate({ password: "wrong" }),
    ).rejects.toMatchObject(refusal("wrongPassword"));
    await expect(browser.api.session.beginTotp.mutate({ password })).rejects.toMatchObject(
      refusal("totpAlreadyOn"),
    );
  });

  test("goes with a reset, as do the password and all sessions", async () => {
    const { url } = await admin.api.access.resetUser.mutate({ name: "ada" });
    expect(await whoIs(browser)).toBeNull();
    await expect(signIn()).rejects.toMatchObject(refusal("wrongCredentials"));

    await browser.api.session.redeemLink.mutate({ token: tokenOf(url), password });
    expect(await signIn()).toEqual({ needsCode: false });
  });
});

test("a session ends after 12 hours, and a link after three days", async () => {
  const { url } = await admin.api.access.inviteUser.mutate({ name: "late", role: "viewer" });
  const browser = await server.signIn();
  const open = () => browser.api.session.openLink.mutate({ token: tokenOf(url) });

  server.passMinutes(11 * 60);
  expect(await whoIs(browser)).not.toBeNull();
  server.passMinutes(60);
  expect(await whoIs(browser)).toBeNull();
  expect(await open()).toEqual({ name: "late" });
  server.passMinutes(60 * 60);
  await expect(open()).rejects.toMatchObject(refusal("invalidLink"));
});

test("resetting every user does not reopen the first set-up", async () => {
  for (const { name } of await server.access.database.read.user.findMany())
    await resetUser(server.access, name);
  expect(await needsSetup(server.access.database.read)).toBe(false);
});
