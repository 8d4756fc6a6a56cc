import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { PairlineError } from "@/protocol/content/errors";
import { openChallenge, sealChallenge } from "./challenge";
import { decrypt, encrypt } from "./cipher";
import { pack } from "./encoding";
import { openFileContent, openFileMetadata, sealFile } from "./file";
import { generateIdentity } from "./identity";
import { generateId } from "./ids";
import { openMessage, sealMessage } from "./message";
import { generateKey, generateSigningKeys } from "./primitives";
import { openCreation, sealCreation } from "./relationship-creation";
import {
  generateTemplatorKeys,
  openCreationResponse,
  sealCreationResponse,
} from "./relationship-response";
import { openTemplate, sealTemplate } from "./template";
import {
  fileTokenContent,
  openToken,
  referenceInToken,
  sealToken,
  templateTokenContent,
} from "./token";

const unpacked = (text) => JSON.parse(Buffer.from(text, "base64url").toString());
const failsWith = (code) => expect.objectContaining({ code: expect.stringContaining(code) });

const [school, ada, stranger] = [1, 2, 3].map(() => generateIdentity("example.org"));
const [templateId, relationshipId] = [generateId("RLT"), generateId("REL")];

const template = sealTemplate(school, { title: "Grüße" });
const storedTemplate = { content: template.content, createdBy: school.address };
const { templatePublicKey } = openTemplate(storedTemplate, template.key);
const creation = sealCreation(ada, { id: templateId, templatePublicKey }, { name: "Ada" });
const pending = {
  creationContent: creation.creationContent,
  from: ada.address,
  relationshipTemplateId: templateId,
};
const schoolKeys = generateTemplatorKeys(
  openCreation(pending, template.templateKeys).peerHandshake,
);
const accepted = {
  id: relationshipId,
  creationResponseContent: sealCreationResponse(school, relationshipId, schoolKeys),
};
const adaKeys = openCreationResponse(accepted, creation.handshakeKeys);

const draft = {
  content: { text: "Hello" },
  createdAt: "2030-01-01T00:00:00.000Z",
  attachments: [{ id: generateId("FIL"), key: generateKey() }],
};
const messageTo = ({ address }, keys, counter = 1) =>
  sealMessage({ ...draft, recipients: [{ address, keys, counter }] });
const message = messageTo(ada, schoolKeys);
const file = sealFile(school, Buffer.from("report"), {
  filename: "report.txt",
  mimetype: "text/plain",
});
const token = sealToken({ any: "thing" });
const challenge = {
  id: generateId("CHL"),
  expiresAt: draft.createdAt,
  createdBy: ada.address,
  type: "Identity",
};
const signedChallenge = sealChallenge(challenge, ada.identityKeys.secretKey);

describe("a Relationship", () => {
  test("starts with each side learning the other's Identity and content", () => {
    expect(openTemplate(storedTemplate, template.key)).toMatchObject({
      identity: { address: school.address, publicKey: school.identityKeys.publicKey },
      content: { title: "Grüße" },
    });
    expect(openCreation(pending, template.templateKeys)).toMatchObject({
      identity: { address: ada.address, publicKey: ada.identityKeys.publicKey },
      content: { name: "Ada" },
    });
  });

  test("is accepted with the same bytes again, also from stored keys", () => {
    const stored = JSON.parse(JSON.stringify(schoolKeys));
    expect(sealCreationResponse(school, relationshipId, stored)).toBe(
      accepted.creationResponseContent,
    );
  });

  test("carries Messages both ways, with counters in any order", () => {
    for (const counter of [5, 1, 2 ** 32 - 1]) {
      expect(openMessage(messageTo(ada, schoolKeys, counter), ada.address, adaKeys)).toMatchObject(
        draft,
      );
      expect(
        openMessage(messageTo(school, adaKeys, counter), school.address, schoolKeys),
      ).toMatchObject(draft);
    }
  });

  test("never lets a counter wrap around to a used nonce", () => {
    expect(() => messageTo(ada, schoolKeys, 2 ** 32)).toThrow("repeat a nonce");
  });
});

describe("an envelope is refused", () => {
  test("with a wrong key", () => {
    expect(() => openTemplate(storedTemplate, generateKey())).toThrow(failsWith("decrypt"));
    expect(() => openMessage(message, ada.address, schoolKeys)).toThrow(failsWith("decrypt"));
  });

  test("if the Backbone saw another sender", () => {
    expect(() =>
      openTemplate({ ...storedTemplate, createdBy: stranger.address }, template.key),
    ).toThrow(failsWith("identityMismatch"));
    expect(() =>
      openCreation({ ...pending, from: stranger.address }, template.templateKeys),
    ).toThrow(failsWith("identityMismatch"));
  });

  test("if its address does not belong to its key", () => {
    const { content, key } = sealTemplate({ ...stranger, address: school.address }, {});
    expect(() => openTemplate({ content, createdBy: school.address }, key)).toThrow(
      failsWith("identityMismatch"),
    );
  });

  test("if someone who holds the reference changed the template", () => {
    const changed = decrypt(template.key, unpacked(template.content))
      .toString()
      .replace("Grüße", "Pay up");
    const content = pack(encrypt(template.key, Buffer.from(changed)));
    expect(() => openTemplate({ ...storedTemplate, content }, template.key)).toThrow(
      failsWith("signatureNotValid"),
    );
  });

  test("if it was signed with another key", () => {
    const signingKeys = generateSigningKeys();
    expect(() =>
      openMessage(messageTo(ada, { ...schoolKeys, signingKeys }), ada.address, adaKeys),
    ).toThrow(failsWith("messages.signatureNotValid"));

    const envelope = unpacked(pending.creationContent);
    envelope.publicCreationContentCrypto.sig.pub = signingKeys.publicKey;
    expect(() =>
      openCreation({ ...pending, creationContent: pack(envelope) }, template.templateKeys),
    ).toThrow(failsWith("signatureNotValid"));

    const response = unpacked(accepted.creationResponseContent);
    response.publicCreationResponseContentCrypto.sig.pub = signingKeys.publicKey;
    expect(() =>
      openCreationResponse(
        { ...accepted, creationResponseContent: pack(response) },
        creation.handshakeKeys,
      ),
    ).toThrow(failsWith("signatureNotValid"));
  });

  test("if it was written for another object or recipient", () => {
    expect(() =>
      openCreation(
        { ...pending, relationshipTemplateId: generateId("RLT") },
        template.templateKeys,
      ),
    ).toThrow(failsWith("envelopeMismatch"));
    expect(() =>
      openCreationResponse({ ...accepted, id: generateId("REL") }, creation.handshakeKeys),
    ).toThrow(failsWith("envelopeMismatch"));
    expect(() => openMessage(message, stranger.address, adaKeys)).toThrow(
      failsWith("ownAddressNotInList"),
    );
  });

  test("if its exchange key has small order", () => {
    const weak = { id: templateId, templatePublicKey: Buffer.alloc(32).toString("base64url") };
    expect(() => sealCreation(ada, weak, {})).toThrow(failsWith("weakKey"));
  });
});

test("a File opens with the key of its reference, and only if both hashes fit", () => {
  const described = { ...file.upload, ...openFileMetadata(file.upload, file.key) };
  expect(described).toMatchObject({ filename: "report.txt", filesize: 6 });
  expect(openFileContent(file.upload.content, described).toString()).toBe("report");
  expect(() => openFileContent(file.upload.content.subarray(1), described)).toThrow(
    failsWith("cipherMismatch"),
  );
  expect(() => openFileContent(file.upload.content, { ...described, plaintextHash: "AA" })).toThrow(
    failsWith("plaintextHashMismatch"),
  );
});

test("a Token leads to a template or a File, or holds free content", () => {
  const passwordProtection = {
    passwordType: "pw",
    salt: "A".repeat(22),
    passwordLocationIndicator: "SMS",
  };
  const toTemplate = {
    id: templateId,
    key: template.key,
    forIdentity: ada.address,
    passwordProtection,
  };
  const toFile = draft.attachments[0];
  const through = (content) => {
    const sealed = sealToken(content);
    return referenceInToken(openToken(sealed, sealed.key));
  };
  expect(through(templateTokenContent(toTemplate))).toEqual({
    kind: "RelationshipTemplate",
    ...toTemplate,
  });
  expect(through(fileTokenContent(toFile))).toEqual({ kind: "File", ...toFile });
  expect(through({ any: "thing" })).toBeUndefined();
});

test("a Challenge fits only its signer's key, and a broken field is named", () => {
  expect(openChallenge(signedChallenge).isSignedBy(ada.identityKeys.publicKey)).toBe(true);
  expect(openChallenge(signedChallenge).isSignedBy(stranger.identityKeys.publicKey)).toBe(false);
  expect(() => openChallenge({ ...signedChallenge, signature: "?" })).toThrow(
    failsWith("invalidSignature"),
  );
  expect(() => openChallenge({ ...signedChallenge, challengeString: "{}" })).toThrow(
    failsWith("invalidChallengeString"),
  );
});

describe("a mutated envelope gives a typed error or the original content", () => {
  const position = fc.nat(5000);
  const fragment = fc.oneof(fc.string({ maxLength: 3 }), fc.json({ maxDepth: 1 }));
  const splice = (text, at, drop, insert) =>
    text.slice(0, at % text.length) + insert + text.slice((at % text.length) + drop);

  function replaceValue(json, at, value) {
    const root = JSON.parse(json);
    const slots = [];
    JSON.stringify(root, function (name, child) {
      if (name) slots.push([this, name]);
      return child;
    });
    const [parent, name] = slots[at % slots.length];
    parent[name] = value;
    return JSON.stringify(root);
  }

  const mutation = fc.oneof(
    fc.tuple(position, fc.nat(6), fragment).map((edit) => (json) => splice(json, ...edit)),
    fc
      .tuple(position, fc.jsonValue({ maxDepth: 1 }))
      .map((edit) => (json) => replaceValue(json, ...edit)),
  );
  const outside = (packed) => (mutate) =>
    Buffer.from(mutate(JSON.stringify(unpacked(packed)))).toString("base64url");
  const inside = (packed, key) => (mutate) =>
    pack(encrypt(key, Buffer.from(mutate(decrypt(key, unpacked(packed)).toString()))));
  const readTemplate = (content) =>
    openTemplate({ ...storedTemplate, content }, template.key).content;
  const readMessage = (changes) =>
    openMessage({ ...message, ...changes }, ada.address, adaKeys).content;

  test.each([
    ["template", outside(template.content), readTemplate],
    ["signed part of a template", inside(template.content, template.key), readTemplate],
    [
      "creation content",
      outside(pending.creationContent),
      (creationContent) =>
        openCreation({ ...pending, creationContent }, template.templateKeys).content,
    ],
    [
      "acceptance",
      outside(accepted.creationResponseContent),
      (creationResponseContent) =>
        openCreationResponse({ ...accepted, creationResponseContent }, creation.handshakeKeys).send,
    ],
    ["Message body", outside(message.body), (body) => readMessage({ body })],
    [
      "Message key",
      outside(message.recipients[0].encryptedKey),
      (encryptedKey) => readMessage({ recipients: [{ address: ada.address, encryptedKey }] }),
    ],
    ["Token", outside(token.content), (content) => openToken({ content }, token.key)],
    [
      "File description",
      outside(file.upload.encryptedProperties),
      (encryptedProperties) => openFileMetadata({ encryptedProperties }, file.key),
    ],
    [
      "Challenge signature",
      outside(signedChallenge.signature),
      (signature) => openChallenge({ ...signedChallenge, signature }).id,
    ],
  ])("%s", (_name, mutated, open) => {
    const original = open(mutated((json) => json));
    fc.assert(
      fc.property(mutation, (mutate) => {
        let opened;
        try {
          opened = open(mutated(mutate));
        } catch (error) {
          expect(error).toBeInstanceOf(PairlineError);
          return;
        }
        expect(opened).toEqual(original);
      }),
      { seed: 11, numRuns: 250 },
    );
  });
});

test("a counter that is repeated after a rollback encrypts the same bytes again", () => {
  const seal = (content, counter) =>
    sealMessage({
      ...draft,
      content,
      recipients: [{ address: ada.address, keys: schoolKeys, counter }],
    });
  const [first, repeated, next] = [seal("one", 7), seal("two", 7), seal("one", 8)];

  expect(repeated.recipients).toEqual(first.recipients);
  expect(unpacked(repeated.body).nnc).not.toBe(unpacked(first.body).nnc);
  expect(() => openMessage({ ...next, body: first.body }, ada.address, adaKeys)).toThrow(
    "cannot be decrypted",
  );
});
