import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { decisionSchema } from "@/protocol/content/decisions";
import { parse } from "@/protocol/content/parse";
import { requestSchema } from "@/protocol/content/requests";
import { validationErrors } from "@/protocol/content/validation";
import { fromWire } from "@/protocol/content/json-mapping";
import { accept, applyTo, ask, authentication, connect, roundTrip } from "@/server/testing/flows";
import { createWorld } from "@/server/testing/world";
import { getAttribute } from "../../attributes/get";
import {
  addressOf,
  attributesOf,
  create,
  forwardingsOf,
  identityAttribute,
} from "../../attributes/testing/builders";
import {
  nameQuery,
  nameValue,
  ownName,
  propose,
  read,
  relationshipAttribute,
} from "../../attributes/testing/builders";
import { relationshipQuery, share, succeed } from "../../attributes/testing/builders";
import { transact } from "../../context";
import { getFile } from "../../files/get";
import { loadFile } from "../../files/load";
import { claimFile } from "../../files/ownership";
import { uploadFile } from "../../files/upload";
import { validateRequest } from "../create";
import { canDecideRequest } from "../decide";
import { applyResponse } from "./apply-response";

let world, office, ada;

beforeAll(async () => {
  world = await createWorld();
  [office, ada] = [await world.connector(), await world.connector()];
  await connect(office, ada);
});
afterAll(() => world.close());

const yes = (parameters = {}) => ({ accept: true, ...parameters });
const optional = (item) => ({ ...item, mustBeAccepted: false });
const group = (...items) => ({ "@type": "RequestItemGroup", items });
const field = (kind, settings = {}) => ({
  "@type": "FormFieldRequestItem",
  mustBeAccepted: true,
  title: "A field",
  settings: { "@type": `${kind}FormFieldSettings`, ...settings },
});
const answersTo = async (items, decisions) =>
  (await roundTrip(office, ada, items, decisions)).response.content.items;
const brief = (result) =>
  validationErrors(result).map(
    (error) => `${error.code.split(".").at(-1)} ${error.path.join(".")}`,
  );
const problemsOf = async (items) =>
  brief(
    await validateRequest(office, { content: parse(requestSchema, { items }), peer: ada.address }),
  );

it("items without Attributes are answered in the shape of their Request", async () => {
  const consent = { "@type": "ConsentRequestItem", mustBeAccepted: false, consent: "Send me news" };
  const freeText = {
    "@type": "FreeTextRequestItem",
    mustBeAccepted: true,
    freeText: "Anything else?",
  };
  expect(
    await answersTo(
      [authentication, group(consent, field("Integer")), freeText],
      [
        yes(),
        { items: [{ accept: false, message: "No" }, yes({ response: 0 })] },
        yes({ freeText: "Thanks" }),
      ],
    ),
  ).toEqual([
    { "@type": "AcceptResponseItem", result: "Accepted" },
    {
      "@type": "ResponseItemGroup",
      items: [
        { "@type": "RejectResponseItem", result: "Rejected", message: "No" },
        { "@type": "FormFieldAcceptResponseItem", result: "Accepted", response: 0 },
      ],
    },
    { "@type": "FreeTextAcceptResponseItem", result: "Accepted", freeText: "Thanks" },
  ]);
});

describe("checking a Request", () => {
  it("names every item at fault", async () => {
    const items = [
      field("Integer", { min: 2, max: 1 }),
      group(authentication, field("Selection", { options: ["a", "a"] })),
      read(nameQuery(["private"])),
      create(identityAttribute("", "Ada", ["bkb:nothing"])),
      propose(nameQuery(["x:a"]), identityAttribute("", "Ada")),
    ];
    expect(await problemsOf(items)).toEqual([
      "invalidRequestItem items.0.settings.max",
      "invalidRequestItem items.1.items.1.settings.options",
      "invalidRequestItem items.2.query.tags.0",
      "invalidRequestItem items.3.attribute.tags.0",
      "attributeQueryMismatch items.4.attribute",
    ]);
  });

  it("takes a tag of the Backbone's tree", async () => {
    const query = {
      "@type": "IdentityAttributeQuery",
      valueType: "PhoneNumber",
      tags: ["bkb:emergency"],
    };
    expect(await problemsOf([read(query)])).toEqual([]);
  });

  it("copes with a thousand items", async () => {
    const items = Array.from({ length: 1000 }, (_, index) =>
      optional(create(relationshipAttribute("", `many ${index}`))),
    );
    expect(await problemsOf(items)).toEqual([]);
  });
});

describe("checking a decision", () => {
  let id;
  const check = async (items, verdict = "accept") =>
    brief(await canDecideRequest(ada, id, verdict, parse(decisionSchema, { items })));
  const name = yes({ newAttribute: identityAttribute("", "Checked") });
  const rating = { items: [yes({ response: 5 })] };

  beforeAll(async () => {
    id = await ask(office, ada, [read(nameQuery()), group(field("Rating", { maxRating: 5 }))]);
  });

  it.each([
    [[name], "invalidNumberOfItems items"],
    [[name, { items: [] }], "invalidNumberOfItems items.1.items"],
    [[rating, rating], "requestItemAnsweredAsRequestItemGroup items.0"],
    [[name, name], "requestItemGroupAnsweredAsRequestItem items.1"],
    [[{ accept: false }, rating], "mustBeAcceptedItemNotAccepted items.0.accept"],
    [[yes(), rating], "invalidAcceptParameters items.0"],
    [
      [{ ...name, existingAttributeId: "ATT".padEnd(20, "x") }, rating],
      "invalidAcceptParameters items.0",
    ],
    [
      [yes({ existingAttributeId: "ATT".padEnd(20, "x") }), rating],
      "recordNotFound items.0.existingAttributeId",
    ],
    [[yes({ attribute: name.newAttribute }), rating], "invalidAcceptParameters items.0.attribute"],
    [
      [yes({ newAttribute: identityAttribute("", "A", ["a"]) }), rating],
      "invalidAcceptParameters items.0.newAttribute.tags.0",
    ],
    [
      [yes({ newAttribute: relationshipAttribute("", "a") }), rating],
      "attributeQueryMismatch items.0.newAttribute",
    ],
    [[name, { items: [yes({ response: 6 })] }], "invalidAcceptParameters items.1.items.0.response"],
    [[name, { items: [yes()] }], "invalidAcceptParameters items.1.items.0.response"],
  ])("names the item and the cause: %#", async (items, expected) => {
    expect(await check(items)).toEqual([expected]);
  });

  it("refuses an accepted item in a rejection", async () => {
    expect(await check([{ accept: false }, rating], "reject")).toEqual([
      "itemAcceptedButRequestNotAccepted items.1.items.0.accept",
    ]);
  });

  it("writes nothing, and neither does a decision that fails at its last item", async () => {
    const before = await attributesOf(ada);
    expect(await check([name, rating])).toEqual([]);
    await expect(accept(ada, id, [name, { items: [yes()] }])).rejects.toThrow();
    expect(await attributesOf(ada)).toEqual(before);
  });
});

describe("an IdentityAttribute that is asked for", () => {
  it("is trimmed and stored once, however often its value is given", async () => {
    const [first, second] = await answersTo(
      [read(nameQuery()), create(identityAttribute("", "Twice"))],
      [yes({ newAttribute: identityAttribute("", " Twice ") }), yes()],
    );
    expect(first.attribute.value.value).toBe("Twice");
    expect(second).toMatchObject({
      "@type": "AttributeAlreadySharedAcceptResponseItem",
      attributeId: first.attributeId,
    });
    expect(await getAttribute(ada, first)).toMatchObject({ numberOfForwards: 1 });
  });

  it("gets a successor for further tags, which a holder receives as a succession", async () => {
    const { id } = await ownName(ada, "Tagged", ["x:a"]);
    await answersTo([read(nameQuery())], [yes({ existingAttributeId: id })]);
    const [answer] = await answersTo(
      [read(nameQuery(["x:b"]))],
      [yes({ existingAttributeId: id, tags: ["x:b"] })],
    );

    expect(answer).toMatchObject({
      "@type": "AttributeSuccessionAcceptResponseItem",
      predecessorId: id,
    });
    for (const side of [office, ada]) {
      expect(await getAttribute(side, { attributeId: answer.successorId })).toMatchObject({
        succeeds: id,
        content: { tags: ["x:a", "x:b"] },
      });
    }
  });

  it("is not given in a version older than the one that the peer holds", async () => {
    const { id } = await ownName(ada, "Old");
    const { successor } = await succeed(ada, id, nameValue("New"));
    await answersTo(
      [propose(nameQuery(), identityAttribute("", "Guess"))],
      [yes({ attributeId: successor.id })],
    );
    await expect(
      answersTo([read(nameQuery())], [yes({ existingAttributeId: id })]),
    ).rejects.toThrow(/newer version/);
  });

  it("can answer an IQL query", async () => {
    const { id } = await ownName(ada, "By IQL");
    await answersTo(
      [read({ "@type": "IQLQuery", queryString: "GivenName" })],
      [yes({ existingAttributeId: id })],
    );
    expect(await getAttribute(office, { attributeId: id })).toMatchObject({ peer: ada.address });
  });
});

describe("sharing", () => {
  it("records the holder once the peer has accepted, and cannot be repeated", async () => {
    const own = await ownName(office, "Shared");
    const { id } = await roundTrip(office, ada, [share(own)]);
    expect(await forwardingsOf(office, own.id)).toMatchObject([
      { peer: ada.address, sourceReference: id },
    ]);

    const { successor } = await succeed(office, own.id, nameValue("Shared again"));
    expect(await problemsOf([share(own), share(successor)])).toEqual([
      "invalidRequestItem items.0.attributeId",
      "invalidRequestItem items.1.attributeId",
    ]);
  });

  it("twice in one Request is answered with 'already shared' the second time", async () => {
    const own = await ownName(office, "Doubled");
    const answers = await answersTo([share(own), share(own)], [yes(), yes()]);
    expect(answers.map((answer) => answer.attributeId)).toEqual([undefined, own.id]);
  });

  it("waits until the Attribute's own Relationship has been accepted", async () => {
    const applicant = await world.person();
    await applyTo(office, applicant, [create(relationshipAttribute(office.address, "pending"))]);
    const pending = (await attributesOf(office)).find(({ peer }) => peer === addressOf(applicant));
    expect(await problemsOf([share(pending)])).toEqual([
      "cannotShareRelationshipAttributeOfPendingRelationship items.0",
    ]);
  });
});

describe("a key", () => {
  const created = (key) => create(relationshipAttribute("", key));

  it("is not required twice in one Request", async () => {
    expect(
      await problemsOf([created("twice"), group(read(relationshipQuery("", "twice")))]),
    ).toEqual(["violatedKeyUniquenessOfRelationshipAttributes items.1.items.0"]);
  });

  it("may be offered twice, but is accepted once", async () => {
    const id = await ask(office, ada, [optional(created("either")), optional(created("either"))]);
    await expect(accept(ada, id, [yes(), yes()])).rejects.toMatchObject({ path: ["items", 1] });
    await accept(ada, id, [{ accept: false }, yes()]);
  });

  it("that is taken is neither asked for nor accepted again, except for another owner", async () => {
    const late = await ask(office, ada, [created("taken")]);
    await roundTrip(office, ada, [created("taken")]);
    expect(
      await problemsOf([created("taken"), create(relationshipAttribute(office.address, "taken"))]),
    ).toEqual(["invalidRequestItem items.0.attribute.key"]);
    await expect(accept(ada, late)).rejects.toMatchObject({
      code: expect.stringMatching(/violatedKeyUniqueness/),
    });
  });
});

describe("a File", () => {
  const upload = () =>
    uploadFile(office, {
      filename: "report.pdf",
      mimetype: "application/pdf",
      tags: ["x:report"],
      content: Buffer.from("A"),
    });
  const transfer = ({ reference, ownershipToken }) => ({
    "@type": "TransferFileOwnershipRequestItem",
    mustBeAccepted: true,
    fileReference: reference.truncated,
    ownershipToken,
  });

  it("changes its owner on acceptance and not on a check, and both sides hold a reference to it", async () => {
    const file = await upload();
    const id = await ask(office, ada, [transfer(file)]);
    expect(await canDecideRequest(ada, id, "accept", { items: [yes()] })).toMatchObject({
      isSuccess: true,
    });
    expect(await getFile(ada, file.id)).toMatchObject({ isOwn: false });

    const [answer] = await answersTo([
      transfer({ ...file, reference: { truncated: ` ${file.reference.url} ` } }),
    ]);
    expect(await getFile(ada, file.id)).toMatchObject({ isOwn: true });
    expect(await getFile(office, file.id)).toMatchObject({ isOwn: false, owner: ada.address });
    expect((await getAttribute(office, answer)).content).toMatchObject({
      owner: ada.address,
      tags: ["x:report"],
    });
  });

  it("that an interrupted decision has claimed can still be accepted", async () => {
    const file = await upload();
    const id = await ask(office, ada, [transfer(file)]);
    await loadFile(ada, { reference: file.reference.url });
    await claimFile(ada, file.id, file.ownershipToken);
    expect(await accept(ada, id)).toMatchObject({ response: { content: { result: "Accepted" } } });
  });

  it("is not offered with a wrong token or reference", async () => {
    const file = await upload();
    const items = [
      transfer({ ...file, ownershipToken: "x".repeat(20) }),
      transfer({ ...file, reference: { truncated: "no" } }),
    ];
    expect(await problemsOf(items)).toEqual([
      "invalidRequestItem items.0.ownershipToken",
      "invalidRequestItem items.1.fileReference",
    ]);
  });
});

describe("a peer's Response", () => {
  const requestId = "REQ".padEnd(20, "x");
  let count = 0;
  const answer = (attribute, more = {}) => ({
    "@type": "ReadAttributeAcceptResponseItem",
    result: "Accepted",
    attributeId: `ATT${++count}`.padEnd(20, "x"),
    attribute,
    ...more,
  });
  const refused = { "@type": "RejectResponseItem", result: "Rejected" };

  function apply(items, answers, result = "Accepted") {
    const sent = {
      "@type": "RelationshipCreationContent",
      response: { requestId, result, items: answers },
    };
    const request = { id: requestId, peer: ada.address, content: parse(requestSchema, { items }) };
    return transact(office, (step) =>
      applyResponse(step, request, fromWire("creation", sent).response),
    );
  }

  it.each([
    [
      "another value type",
      () =>
        answer({
          ...identityAttribute(ada.address, ""),
          value: { "@type": "Surname", value: "A" },
        }),
      /not for Surname/,
    ],
    [
      "someone else's Attribute",
      () => answer(identityAttribute(office.address, "Ada")),
      /owned by/,
    ],
    ["a forbidden character", () => answer(identityAttribute(ada.address, "Ада")), /U\+0410/],
    [
      "an invalid tag",
      () => answer(identityAttribute(ada.address, "Ada", ["nonsense"])),
      /"nonsense"/,
    ],
    [
      "the answer of another item type",
      () => ({ "@type": "AcceptResponseItem", result: "Accepted" }),
      /not answered with/,
    ],
    ["a rejection of a required item", () => refused, /required item/],
    ["a group", () => ({ "@type": "ResponseItemGroup", items: [refused] }), /single item/],
  ])("is refused whole for %s", async (_, wrong, reason) => {
    const before = await attributesOf(office);
    const right = answer(identityAttribute(ada.address, "Right"));
    await expect(apply([read(nameQuery()), read(nameQuery())], [right, wrong()])).rejects.toThrow(
      reason,
    );
    expect(await attributesOf(office)).toEqual(before);
  });

  it("cannot accept an item while rejecting the Request", () =>
    expect(
      apply([read(nameQuery())], [answer(identityAttribute(ada.address, "A"))], "Rejected"),
    ).rejects.toThrow(/rejected/));

  it("cannot overwrite, succeed or claim an Attribute that is not the peer's", async () => {
    const { id } = await ownName(office, "Ours");
    const content = identityAttribute(ada.address, "Theirs");
    const succession = {
      predecessorId: id,
      successorId: "ATT".padEnd(20, "s"),
      successorContent: content,
    };
    for (const wrong of [
      answer(content, { attributeId: id }),
      { "@type": "AttributeSuccessionAcceptResponseItem", result: "Accepted", ...succession },
      { "@type": "AttributeAlreadySharedAcceptResponseItem", result: "Accepted", attributeId: id },
    ]) {
      await expect(apply([read(nameQuery())], [wrong])).rejects.toThrow(id);
    }
  });

  it("is held to a form field's settings, as far as official peers keep to them", async () => {
    const given = (response) => [
      { "@type": "FormFieldAcceptResponseItem", result: "Accepted", response },
    ];
    await expect(apply([field("Integer", { min: 1 })], given(-1))).rejects.toThrow(/at least 1/);
    await expect(apply([field("Integer", { min: 0 })], given(-1))).resolves.toEqual([]);
  });

  it("with three Attributes costs one read and one insert", async () => {
    const answers = ["A", "B", "C"].map((value) => answer(identityAttribute(ada.address, value)));
    office.queries.length = 0;
    await apply(
      answers.map(() => read(nameQuery())),
      answers,
    );
    const statements = office.queries
      .filter((sql) => /[`"]Attribute[`"]/.test(sql))
      .map((sql) => sql.split(" ")[0].toUpperCase());
    // SQLite runs one prepared statement for each row.
    const inserts = office.database.dialect === "sqlite" ? 3 : 1;
    expect(statements).toEqual(["SELECT", ...Array(inserts).fill("INSERT")]);
  });
});
