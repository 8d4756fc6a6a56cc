import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { PairlineError } from "@/protocol/content/errors";
import { transact } from "@/server/core/context";
import { setAside } from "@/server/core/set-aside";
import {
  answerWith,
  ask,
  askFor,
  authentication,
  connect,
  publish,
  roundTrip,
} from "@/server/testing/flows";
import { createWorld, DAY } from "@/server/testing/world";
import { served } from "./testing/served";

// The test client holds each answer against its route's status and schema.
let world, org, ada, relationshipId;

beforeAll(async () => {
  world = await createWorld();
  [org, ada] = [served(await world.connector()), served(await world.connector())];
  relationshipId = await connect(org, ada, [askFor("Surname")], [answerWith("Surname", "Byron")]);
});
afterAll(() => world.close());

const ids = (items) => items.map(({ id }) => id);

function form(file, fields = []) {
  const data = new FormData();
  data.append("file", file);
  for (const [name, value] of fields) data.append(name, value);
  return data;
}

test("the account tells its address and its last sync", async () => {
  await org.v7.post("/Account/Sync");
  expect((await org.v7.get("/Account/SyncInfo")).lastSyncRun).toBeDefined();
  const { peerIdentity } = await ada.v7.get(`/Relationships/${relationshipId}`);
  expect(await org.v7.get("/Account/IdentityInfo")).toEqual(peerIdentity);
  const titleIn = async (language) =>
    (await org.v7.get(`/Announcements?language=${language}`))[0].title;
  expect(await titleIn("de")).not.toBe(await titleIn("en"));
  await expect(
    org.v7.post("/BackboneNotifications", { recipients: [org.address], code: "x" }),
  ).rejects.toMatchObject({ status: 400 });
});

test("a peer's Challenge is valid, and names our Relationship", async () => {
  const body = { challengeType: "Relationship", relationship: relationshipId };
  const { challengeString, signature } = await ada.v7.post("/Challenges", body);
  expect(await org.v7.post("/Challenges/Validate", { challengeString, signature })).toMatchObject({
    isValid: true,
    correspondingRelationship: { id: relationshipId },
  });
});

test("IdentityMetadata is put, read and deleted", async () => {
  const metadata = { reference: ada.address, key: "crm", value: { row: 7 } };
  const path = `/IdentityMetadata?reference=${ada.address}&key=crm`;
  expect(await org.v7.put("/IdentityMetadata", metadata)).toEqual(metadata);
  expect(await org.v7.get(path)).toEqual(metadata);
  await org.v7.delete(path);
  await expect(org.v7.get(path)).rejects.toMatchObject({
    code: "error.runtime.identityMetadata.notFound",
  });
});

test("a template is reached through a Token, filtered by its password, and deleted", async () => {
  const passwordProtection = { password: "1234", passwordIsPin: true };
  const { id } = await publish(org, undefined, { passwordProtection });
  const token = await org.v7.post(`/RelationshipTemplates/Own/${id}/Token`, { passwordProtection });
  await ada.v7.post("/RelationshipTemplates/Peer", {
    reference: ` ${token.reference.url}\n`,
    password: "1234",
  });

  expect(
    ids(await org.v7.get("/RelationshipTemplates/Own?passwordProtection.password=1234")),
  ).toEqual([id]);
  expect(
    ids(await ada.v7.get("/RelationshipTemplates/Peer?passwordProtection.passwordIsPin=true")),
  ).toEqual([id]);
  expect(await ada.v7.get("/RelationshipTemplates/Own")).toEqual([]);
  await org.v7.delete(`/RelationshipTemplates/${id}`);
  expect(await org.v7.get("/RelationshipTemplates?passwordProtection=")).toEqual([]);
});

test("Tokens are loaded, paged, shown as QR codes and deleted", async () => {
  const create = (content) => org.v7.post("/Tokens/Own", { content, expiresAt: world.in(DAY) });
  const [first, second] = [await create(1), await create(2)];
  await ada.v7.post("/Tokens/Peer", { reference: second.reference.truncated });
  expect(await ada.v7.get("/Tokens/Peer")).toMatchObject([{ content: 2 }]);

  const page = await (await org.v7.raw("GET", "/Tokens/Own?limit=1")).json();
  expect(page.result).toEqual([first]);
  expect(await (await org.v7.raw("GET", `/Tokens/Own?cursor=${page.nextCursor}`)).json()).toEqual({
    result: [second],
  });

  const typeFor = async (Accept) =>
    (await org.v7.raw("GET", `/Tokens/${first.id}`, undefined, { Accept })).headers.get(
      "Content-Type",
    );
  expect(await typeFor("image/png, */*")).toBe("image/png");
  expect(await typeFor("application/json, text/plain, */*")).toBe("application/json");
  await org.v7.delete(`/Tokens/${first.id}`);
  expect(ids(await org.v7.get("/Tokens/Own"))).toEqual([second.id]);
});

describe("a File", () => {
  const bytes = Buffer.from([0, 255, 60, 115, 62]);

  test("is uploaded, attached, and downloaded as an attachment only", async () => {
    const upload = form(new File([bytes], "Zeugnis März's.html", { type: "text/html" }), [
      ["title", "Report"],
      ["tags[]", "x:school"],
    ]);
    const file = await org.v7.post("/Files/Own", upload);
    expect(file).toMatchObject({
      filename: "Zeugnis März's.html",
      filesize: 5,
      title: "Report",
      tags: ["x:school"],
    });
    expect(await org.v7.get(`/Files/${file.reference.truncated}`)).toEqual(file);

    const content = { "@type": "Mail", to: [ada.address], subject: "Your report", body: "" };
    const { id } = await org.v7.post("/Messages", {
      recipients: [ada.address],
      content,
      attachments: [file.id],
    });
    await ada.v7.post("/Account/Sync");
    expect(
      await ada.v7.get(`/Messages?attachments=${file.id}&content.subject=~REPORT`),
    ).toMatchObject([{ id, attachments: [file.id] }]);
    const attachment = await ada.v7.get(`/Messages/${id}/Attachments/${file.id}`);
    expect((await ada.v7.get(`/Messages/${id}`)).attachments).toEqual([attachment]);

    for (const path of [`/Messages/${id}/Attachments/${file.id}`, `/Files/${file.id}`]) {
      const download = await ada.v7.raw("GET", `${path}/Download`);
      expect(Buffer.from(await download.arrayBuffer())).toEqual(bytes);
      expect(Object.fromEntries(download.headers)).toEqual({
        "content-type": "text/html",
        "content-disposition": `attachment; filename="Zeugnis M_rz_s.html"; filename*=UTF-8''Zeugnis%20M%C3%A4rz%27s.html`,
        "content-security-policy": "sandbox; default-src 'none'",
        "x-content-type-options": "nosniff",
      });
    }
  });

  test("is loaded through a Token, gets a new ownership token, and is deleted", async () => {
    const file = await org.v7.post("/Files/Own", form(new File([bytes], "b.bin")));
    const token = await org.v7.post(`/Files/${file.id}/Token`);
    await ada.v7.post("/Files/Peer", { reference: token.reference.truncated });
    expect(ids(await ada.v7.get("/Files/Peer?filename=b.bin"))).toEqual([file.id]);

    const { ownershipToken } = await org.v7.patch(`/Files/${file.id}/RegenerateOwnershipToken`);
    expect(ownershipToken).not.toBe(file.ownershipToken);
    await org.v7.delete(`/Files/${file.id}`);
    expect(await org.v7.get("/Files/Own?filename=b.bin")).toEqual([]);
  });

  test.each([
    [() => form(new File([Buffer.alloc(10 * 2 ** 20 + 1)], "large")), 413, "10 MB"],
    [() => form("text in place of a file"), 400, "file: "],
    [() => ({ file: "in JSON" }), 400, "multipart/form-data"],
  ])("is refused with the cause (%#)", async (body, status, message) => {
    await expect(org.v7.post("/Files/Own", body())).rejects.toMatchObject({
      status,
      message: expect.stringContaining(message),
    });
  });
});

describe("a decision", () => {
  test.each([
    [{ accept: true }, "items[1].items[0]"],
    [answerWith("Surname", "Byron"), "items[1].items[0]"],
    [{ accept: true, existingAtributeId: "x" }, "items[1].items[0].existingAtributeId: "],
  ])("with wrong parameters is refused, naming the item (%#)", async (answer, message) => {
    const id = await ask(org, ada, [
      authentication,
      { "@type": "RequestItemGroup", items: [askFor("GivenName")] },
    ]);
    await expect(
      ada.v7.put(`/Requests/Incoming/${id}/Accept`, {
        items: [{ accept: true }, { items: [answer] }],
      }),
    ).rejects.toMatchObject({
      status: 400,
      code: expect.not.stringContaining("unknown"),
      message: expect.stringContaining(message),
    });
    expect((await ada.v7.get(`/Requests/Incoming/${id}`)).status).toBe("ManualDecisionRequired");
  });

  test("can be checked first, is not a rule's, and is made once", async () => {
    const id = await ask(org, ada);
    const put = (verb, accept, more?) =>
      ada.v7.put(`/Requests/Incoming/${id}/${verb}`, { items: [{ accept }], ...more });
    expect((await put("CanAccept", false)).isSuccess).toBe(false);
    expect((await put("CanReject", false)).isSuccess).toBe(true);
    await expect(put("Accept", true, { decidedByAutomation: true })).rejects.toMatchObject({
      code: "error.connector.incomingRequests.decidedByAutomation",
    });
    await put("Reject", false);
    await expect(put("Accept", true)).rejects.toMatchObject({
      status: 400,
      message: expect.stringContaining("Completed"),
    });

    const rejected =
      "response.content.result=Rejected&response.content.items.@type=RejectResponseItem";
    expect(
      ids(await ada.v7.get(`/Requests/Incoming?${rejected}&wasAutomaticallyDecided=!`)),
    ).toEqual([id]);
  });
});

describe("an Attribute", () => {
  const surname = (value) => ({ value: { "@type": "Surname", value } });
  const values = (attributes) => attributes.map(({ content }) => content.value.value);

  test("is listed in the version that each side holds", async () => {
    const [{ id: first }] = await ada.v7.get("/Attributes/Own/Identity");
    const { successor } = await ada.v7.post(`/Attributes/${first}/Succeed`, {
      successorContent: surname("King"),
    });
    const shared = async (query = "") =>
      values(await ada.v7.get(`/Attributes/Own/Shared/${org.address}${query}`));
    expect(values(await ada.v7.get("/Attributes/Own/Identity"))).toEqual(["King"]);
    expect(await shared()).toEqual(["Byron"]);

    await ada.v7.post(`/Attributes/${successor.id}/NotifyPeer`, { peer: org.address });
    await org.v7.post("/Account/Sync");
    expect(await shared()).toEqual(["King"]);
    expect(await shared("?onlyLatestVersions=false&content.value.@type=Surname")).toEqual([
      "Byron",
      "King",
    ]);
    expect(values(await ada.v7.get(`/Attributes/${first}/Versions`))).toEqual(["King", "Byron"]);
    expect(
      values(await ada.v7.get(`/Attributes/${first}/Versions/Shared?peer=${org.address}`)),
    ).toEqual(["King"]);
    expect(values(await org.v7.get(`/Attributes/Peer/${ada.address}`))).toEqual(["King"]);
    expect(
      await ada.v7.get(`/Attributes/${successor.id}/ForwardingDetails?sourceReference=^NOT`),
    ).toMatchObject([{ peer: org.address }]);
  });

  test("of a Relationship is found by query, and hidden when technical", async () => {
    const hints = { title: "Number", valueType: "ProprietaryString", confidentiality: "public" };
    const value = { "@type": hints.valueType, title: hints.title, value: "C-1" };
    const key = { key: "customer", owner: org.address };
    const attribute = {
      "@type": "RelationshipAttribute",
      ...key,
      value,
      confidentiality: "public",
      isTechnical: true,
    };
    await roundTrip(org, ada, [
      { "@type": "CreateAttributeRequestItem", mustBeAccepted: true, attribute },
    ]);

    const path = `/Relationships/${relationshipId}/Attributes`;
    expect(values(await ada.v7.get(path))).toEqual(["King", "C-1"]);
    expect(values(await ada.v7.get(`${path}?hideTechnical=true`))).toEqual(["King"]);
    expect(values(await ada.v7.get("/Attributes?content.@type=!IdentityAttribute"))).toEqual([
      "C-1",
    ]);

    const execute = (name, query) => ada.v7.post(`/Attributes/Execute${name}Query`, { query });
    expect(
      (await execute("RelationshipAttribute", { ...key, attributeCreationHints: hints })).content
        .value,
    ).toEqual(value);
    expect(
      values(
        await execute("ThirdPartyRelationshipAttribute", {
          key: "customer",
          owner: "",
          thirdParty: [org.address],
        }),
      ),
    ).toEqual(["C-1"]);
    expect(values(await execute("IdentityAttribute", { valueType: "Surname" }))).toContain("King");
    expect(values(await execute("IQL", { queryString: "Surname" }))).toContain("King");
  });

  test("is checked before it is created, and deleted with a Notification", async () => {
    expect(
      (await ada.v7.put("/Attributes/CanCreate", { content: surname("Lovelace") })).isSuccess,
    ).toBe(true);
    expect((await ada.v7.put("/Attributes/CanCreate", { content: surname(7) })).isSuccess).toBe(
      false,
    );
    expect(
      (await ada.v7.post("/Attributes/ValidateIQLQuery", { query: { queryString: "&&" } })).isValid,
    ).toBe(false);
    expect((await ada.v7.get("/Attributes/TagCollection")).supportedLanguages).toContain("en");

    const [{ id }] = await ada.v7.get("/Attributes/Own/Identity");
    expect((await ada.v7.delete(`/Attributes/${id}`)).notificationIds).toHaveLength(1);
    await org.v7.post("/Account/Sync");
    expect(
      ids(
        await org.v7.get("/Attributes?deletionInfo.deletionStatus=DeletedByEmitter&succeededBy=!"),
      ),
    ).toEqual([id]);
  });
});

test("what was set aside is listed with its reason", async () => {
  const message = { kind: "Message", subject: "MSG00000000000000001", peer: ada.address };
  await transact(org, (step) =>
    setAside(step, message, new PairlineError("error.runtime.unknownType", "Unknown.")),
  );
  expect(await org.v7.get("/SetAside?kind=Message")).toMatchObject([
    { ...message, reason: "Unknown." },
  ]);
  expect(await org.v7.get("/SetAside?kind=Request")).toEqual([]);
});

test("a Relationship is terminated, reactivated and decomposed", async () => {
  const steps = [
    [org, "Terminate", "Termination"],
    [ada, "Reactivate", "ReactivationRequested"],
    [ada, "Reactivate/Revoke", "RevocationOfReactivation"],
    [ada, "Reactivate", "ReactivationRequested"],
    [org, "Reactivate/Reject", "RejectionOfReactivation"],
    [ada, "Reactivate", "ReactivationRequested"],
    [org, "Reactivate/Accept", "AcceptanceOfReactivation"],
    [org, "Terminate", "Termination"],
  ];
  for (const [side, step, reason] of steps) {
    await side.v7.post("/Account/Sync");
    expect(
      (await side.v7.put(`/Relationships/${relationshipId}/${step}`)).auditLog.at(-1).reason,
    ).toBe(reason);
  }
  await org.v7.delete(`/Relationships/${relationshipId}`);
  expect(await org.v7.get(`/Relationships?peer=${ada.address}`)).toEqual([]);
});
