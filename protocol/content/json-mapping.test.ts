import { Request as OfficialRequest } from "@nmshd/content";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { messageContentSchema } from "./carriers";
import { PairlineError } from "./errors";
import { restoreAnswers } from "./free-text";
import { parse, tryParse } from "./parse";
import {
  ADDRESS,
  id,
  sampleAnswers,
  sampleAttribute,
  sampleItems,
  THIRD_PARTY,
} from "./testing/samples";
import { valueTypes } from "./value-types";
import { fromWire, toWire } from "./json-mapping";

const request = (...items) => ({ "@type": "Request", id: id("REQ"), items });
const response = (...items) => ({
  "@type": "Response",
  requestId: id("REQ"),
  result: "Accepted",
  items,
});
const create = (attribute) => ({
  "@type": "CreateAttributeRequestItem",
  mustBeAccepted: true,
  attribute,
});
const itemOf = (type) => sampleItems.find((item) => item["@type"] === `${type}RequestItem`);
const travelled = (content) => JSON.parse(JSON.stringify(toWire(content)));

describe("a peer's content", () => {
  it("loses unknown fields at any depth and keeps its text as it is", () => {
    const attribute = {
      ...sampleAttribute("GivenName"),
      value: { "@type": "GivenName", value: "Жe\u0301" },
    };
    const sent = create({ ...attribute, validFrom: "2020", value: { ...attribute.value, x: 1 } });
    expect(fromWire("message", { ...request({ ...sent, x: 1 }), x: 1 })).toEqual(
      request(create(attribute)),
    );
  });

  it("gets the @type that official peers leave out", () => {
    const sent = {
      "@type": "RelationshipTemplateContent",
      onNewRelationship: { items: [itemOf("Consent")] },
    };
    expect(fromWire("template", sent)).toMatchObject({ onNewRelationship: { "@type": "Request" } });
  });

  it("gets that of a transferred File's Attribute too", () => {
    const answer = sampleAnswers.find((each) => each["@type"].startsWith("Transfer"));
    const sent = response({ ...answer, attribute: { ...answer.attribute, "@type": undefined } });
    const content = { "@type": "RelationshipCreationContent", response: sent };
    expect(fromWire("creation", content).response.items).toEqual([answer]);
  });

  it.each([
    ["message", { hello: 1 }, "ArbitraryMessageContent"],
    ["template", "text", "ArbitraryRelationshipTemplateContent"],
    ["creation", [], "ArbitraryRelationshipCreationContent"],
  ])("of a %s is wrapped if it has no @type", (carrier, value, type) => {
    expect(fromWire(carrier, value)).toEqual({ "@type": type, value });
  });

  it("keeps a credential as it came", () => {
    const sent = request(create(sampleAttribute("VerifiableCredential")));
    expect(fromWire("message", travelled(sent))).toEqual(sent);
  });

  it.each(["thirdPartyAddress", "initialAttributePeer"])(
    "may name the third party only as %s",
    (name) => {
      const item = {
        ...itemOf("ShareAttribute"),
        thirdPartyAddress: undefined,
        initialAttributePeer: undefined,
      };
      const { items } = travelled(fromWire("message", request({ ...item, [name]: THIRD_PARTY })));
      expect(items).toEqual([itemOf("ShareAttribute")]);
    },
  );
});

describe("free text", () => {
  const bare = {
    "@type": "FreeTextRequestItem",
    mustBeAccepted: false,
    freeText: "Anything else?",
  };
  const asked = request(itemOf("FreeText"), {
    "@type": "RequestItemGroup",
    items: [bare, itemOf("FormField")],
  });

  it("travels as a form field and is restored by a Pairline peer", () => {
    const sent = travelled(asked);
    expect(sent.items[1].items[0]).toMatchObject({
      "@type": "FormFieldRequestItem",
      title: "Anything else?",
    });
    expect(fromWire("message", sent)).toEqual(asked);
  });

  it("is answered as a form field, which only its Request turns back", () => {
    const answer = { "@type": "FreeTextAcceptResponseItem", result: "Accepted", freeText: "No" };
    const formAnswer = {
      "@type": "FormFieldAcceptResponseItem",
      result: "Accepted",
      response: "No",
    };
    const given = response(answer, { "@type": "ResponseItemGroup", items: [answer, formAnswer] });
    const sent = travelled({ "@type": "RelationshipCreationContent", response: given }).response;
    expect(sent.items[0]).toEqual(formAnswer);
    expect(restoreAnswers(asked, sent)).toEqual(given);
  });

  it("goes on in the description if it is long, and reaches a Pairline peer whole", () => {
    const text = fc.string({ unit: fc.constantFrom("a", " ", "word ", "😀"), size: "large" });
    const property = fc.property(text, fc.constantFrom(undefined, "Why"), (more, description) => {
      const long = request({ ...bare, freeText: "x".repeat(195) + more, description });
      const sent = travelled(long);
      expect(parse(messageContentSchema, sent).items[0]["@type"]).toBe("FormFieldRequestItem");
      expect(fromWire("message", sent)).toEqual(long);
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });
});

describe("mutated content", () => {
  const knownTo700 = Object.keys(valueTypes).filter((type) => !valueTypes[type].since);
  const wrapper = {
    requestId: id("REQ"),
    requestSourceType: "Message",
    requestSourceReference: id("MSG"),
  };
  const notice = { "@type": "OwnAttributeDeletedByOwnerNotificationItem", attributeId: id("ATT") };
  const originals = [
    ...sampleItems.map((item) => ({
      ...request(item),
      title: "A Request",
      expiresAt: "2030-01-31T12:00:00.000Z",
    })),
    ...knownTo700.map((type) => request(create(sampleAttribute(type)))),
    ...sampleAnswers.map((answer) => ({
      "@type": "ResponseWrapper",
      ...wrapper,
      response: response(answer),
    })),
    {
      "@type": "Mail",
      to: [ADDRESS],
      cc: [],
      subject: "Hello",
      body: "World",
      bodyFormat: "PlainText",
    },
    { "@type": "Notification", id: id("NOT"), items: [notice] },
    { "@type": "ArbitraryMessageContent", value: { a: 1 } },
  ];

  const pathsOf = (node, path = []) =>
    typeof node === "object" && node !== null
      ? Object.entries(node).flatMap(([key, child]) => [
          [...path, key],
          ...pathsOf(child, [...path, key]),
        ])
      : [];

  const splice = fc
    .tuple(
      fc.nat(),
      fc.nat(2),
      fc.constantFrom("", ..." .-_/:@#?%\\äЖ\u0301\n😀0aZ", "www.", "x".repeat(90)),
    )
    .map(([at, length, insert]) => (old) => {
      if (typeof old === "number") return [old + 1, -old, old / 3, old * 40][at % 4];
      if (typeof old !== "string") return old;
      const index = at % (old.length + 1);
      return old.slice(0, index) + insert + old.slice(index + length);
    });
  const replacement = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(undefined, null, "", "constructor"),
  );
  const edit = fc.oneof(
    splice,
    splice,
    replacement.map((value) => () => value),
  );

  const mutated = fc
    .tuple(fc.constantFrom(...originals), fc.nat(), edit)
    .map(([original, pick, change]) => {
      const content = structuredClone(original);
      const paths = pathsOf(content).slice(1);
      const path = paths[pick % paths.length];
      const parent = path.slice(0, -1).reduce((node, key) => node[key], content);
      parent[path.at(-1)] = change(parent[path.at(-1)]);
      return JSON.parse(JSON.stringify(content));
    });
  const check = (predicate) =>
    fc.assert(fc.property(mutated, predicate), { seed: 1815, numRuns: 2000 });

  function expectOfficialPeersToRead(content) {
    // These two items are held to the official rules only when their Request is created.
    if (/Propose|TransferFile/.test(content.items?.[0]["@type"])) return;
    expect(() => OfficialRequest.fromUnknown(travelled(content))).not.toThrow();
  }

  it("starts from samples that both we and the official parser read", () => {
    for (const original of originals) {
      expect(fromWire("message", travelled(parse(messageContentSchema, original)))).toEqual(
        original,
      );
      expectOfficialPeersToRead(original);
    }
  });

  it("from a peer gives a typed error, or a value that reads the same again", () => {
    check((content) => {
      let read;
      try {
        read = fromWire("message", content);
      } catch (error) {
        expect(error).toBeInstanceOf(PairlineError);
        return;
      }
      expect(travelled(fromWire("message", travelled(read)))).toEqual(travelled(read));
    });
  });

  it("that we take from a user is also taken by the official parser", () => {
    check((content) => {
      const { data } = tryParse(messageContentSchema, content);
      if (data) expectOfficialPeersToRead(data);
    });
  });
});
