import { expect, onTestFinished, test } from "vitest";
import { restClient, signIn } from "./console/client";
import { freePort, spawnPairline } from "./support/child-process";
import { startForwardProxy } from "./support/forward-proxy";
import { startBackboneProcess, startPairline } from "./support/pairline-process";

async function started(starting) {
  const running = await starting;
  onTestFinished(() => running.stop().then(() => undefined));
  return running;
}

const publish = (pairline) =>
  restClient(pairline)("POST", "/RelationshipTemplates/Own", {
    expiresAt: "2999-01-01T00:00:00.000Z",
    content: {
      "@type": "RelationshipTemplateContent",
      onNewRelationship: {
        items: [{ "@type": "AuthenticationRequestItem", mustBeAccepted: true, title: "Join" }],
      },
    },
  });

/** A new practice person answers the code, and the office sees them without calling Sync. */
async function apply(pairline, reference) {
  const { api } = await signIn(pairline.url, "admin", pairline.adminPassword);
  const { address: person } = await api.wallet.addPerson.mutate({ name: "Sample" });
  await api.wallet.open.mutate({ person, reference });
  const [{ id }] = (await api.wallet.contents.query({ person })).requests;
  await api.wallet.decide.mutate({ person, id, verdict: "accept", items: [{ accept: true }] });
  await expect
    .poll(() => restClient(pairline)("GET", `/Relationships?peer=${person}`))
    .toHaveLength(1);
  return { api, person };
}

test("behind a mandatory proxy, the Backbone and its push stream are reached through it", async () => {
  const proxy = await startForwardProxy();
  onTestFinished(proxy.close);
  const port = await freePort();
  const backboneUrl = `http://backbone.test:${port}`;
  await started(
    startBackboneProcess({
      env: { PAIRLINE_BACKBONE_PORT: `${port}`, PAIRLINE_BACKBONE_PUBLIC_URL: backboneUrl },
    }),
  );
  const env = {
    HTTP_PROXY: proxy.url.replace("//", "//office:secret@"),
    PAIRLINE_SANDBOX: "true",
    PAIRLINE_SYNC_INTERVAL: "86400",
  };
  const pairline = await started(startPairline({ backboneUrl, env }));

  await apply(pairline, (await publish(pairline)).reference.url);

  expect(proxy.calls).toContainEqual({
    target: expect.stringMatching(/^http:..backbone.test:\d+.*sse/),
    authorization: `Basic ${btoa("office:secret")}`,
  });
});

test("a trial on localhost moves to a public URL with its Identity, contacts and codes", async () => {
  const pairline = await started(startPairline());
  const rest = restClient(pairline);
  const template = await publish(pairline);
  const { person: early } = await apply(pairline, template.reference.url);
  const { address } = await rest("GET", "/Account/IdentityInfo");

  await pairline.restart({ PAIRLINE_BACKBONE_PUBLIC_URL: "https://answer.example.org" });

  expect(await rest("GET", "/Account/IdentityInfo")).toMatchObject({ address });
  const { reference } = await rest("GET", `/RelationshipTemplates/${template.id}`);
  expect(reference.url).toMatch(`https://answer.example.org/r/${template.id}`);
  const { api, person: late } = await apply(pairline, reference.url);
  expect([early, late].map((peer) => peer.split(":")[2])).toEqual([
    "localhost",
    "answer.example.org",
  ]);

  for (const { id, peer } of await rest("GET", "/Relationships")) {
    await rest("PUT", `/Relationships/${id}/Accept`);
    await api.wallet.sync.mutate({ person: peer });
    await api.wallet.sendMail.mutate({
      person: peer,
      to: address,
      subject: "Moved",
      body: "Hello",
    });
  }
  await expect.poll(() => rest("GET", "/Messages?content.subject=Moved")).toHaveLength(2);
});

test("--lan puts this machine's address into codes, and warns of plain HTTP", async () => {
  const pairline = await started(startPairline());
  const { id } = await publish(pairline);
  await pairline.kill("SIGTERM");

  const lan = spawnPairline(["start", "--lan", "127.0.0.1"], {
    cwd: pairline.dataDir,
    env: pairline.env,
  });
  onTestFinished(() => lan.signal("SIGTERM").then(() => undefined));
  await lan.printed(/Warning: .* over plain HTTP/);

  const { reference } = await restClient(pairline)("GET", `/RelationshipTemplates/${id}`);
  expect(reference.url).toMatch(`http://127.0.0.1:${pairline.env.PAIRLINE_BACKBONE_PORT}/r/${id}`);
  await apply(pairline, reference.url);
});
