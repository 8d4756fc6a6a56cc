import { build } from "esbuild";
import fc from "fast-check";
import sodium from "sodium-native";
import { describe, expect, test } from "vitest";
import { primitives as noble } from "./platform/noble";
import { primitives as native } from "./platform/sodium";

const cryptoModules =
  "address cipher file identity key-agreement message password primitives reference relationship-creation relationship-response signature template".split(
    " ",
  );
const server = Object.assign(
  {},
  ...(await Promise.all(cryptoModules.map((name) => import(`../crypto/${name}.ts`)))),
);
const browser = await bundleForBrowser([
  ...cryptoModules.map((name) => `./${name}`),
  ...["client", "fetch-http", "registration"].map((name) => `../backbone-client/${name}`),
  ...["ask", "decide", "apply-response"].map((name) => `../request-items/${name}`),
]);

/** An import of Node's fails the build, and as parameters Node's globals are undefined. */
async function bundleForBrowser(modules) {
  const contents = modules.map((name) => `export * from "${name}";`).join("");
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    platform: "browser",
    globalName: "protocol",
    write: false,
  });
  return new Function("Buffer", "process", "require", `${outputFiles[0].text}; return protocol`)();
}

const bytes = (length, value) => Buffer.alloc(length, value).toString("base64url");
const abc = Buffer.from("abc");

function seeded(generate, secretLength, seed) {
  const [publicKey, secretKey] = [Buffer.alloc(32), Buffer.alloc(secretLength)];
  generate(publicKey, secretKey, Buffer.alloc(32, seed));
  return { publicKey: publicKey.toString("base64url"), secretKey: secretKey.toString("base64url") };
}

describe.each(Object.entries({ server, browser }))(
  "the %s produces what the official library produced",
  (_name, crypto) => {
    const { agreeOnCreationKey, agreeOnRelationshipKeys, deriveAddress, encryptBytes } = crypto;
    const { encryptCounted, formatReference, hashPassword, sign } = crypto;
    const signingKeys = seeded(sodium.crypto_sign_seed_keypair, 64, 1);
    const requestor = seeded(sodium.crypto_kx_seed_keypair, 32, 5);
    const templator = seeded(sodium.crypto_kx_seed_keypair, 32, 6);

    test("for an address", () => {
      expect(signingKeys.publicKey).toBe("iojj3XQJ8ZX9UtstPLpdcspnCb8dlBIb83SIAbQPb1w");
      expect(deriveAddress(signingKeys.publicKey, "example.org")).toBe(
        "did:e:example.org:dids:64048003efca3dcdcd1eec",
      );
    });

    test("for a signature", () => {
      expect(sign("Identity", signingKeys.secretKey, "abc").sig).toBe(
        "2A0tamIEAjBGB6VQijoXZp1r6He_15-jvk3un4iC1KAbK3kAEY9aaStWVdrU4ONChSs-9czagh-ZJjNW9fuJAw",
      );
    });

    test("for a password hash", async () => {
      expect(await hashPassword("1234", bytes(16, 2))).toBe(
        "xE88fsr8utxy2DJtDs6YWH+rxcXfKiIHbIRketoPWFU=",
      );
    });

    test("for a cipher with a given nonce", () => {
      expect(
        Buffer.from(encryptBytes(bytes(32, 3), Buffer.alloc(24, 4), abc)).toString("base64url"),
      ).toBe("CIGcYXxx3o3MvOawbOZ1kUiILw");
    });

    test("for a cipher whose counter wraps the nonce around", () => {
      const channel = { key: bytes(32, 3), baseNonce: bytes(24, 0xff) };
      expect(encryptCounted(channel, 258, abc)).toEqual({
        cph: "jwOaDXNq_j6bnE15pwYZxooYcQ",
        alg: 3,
        cnt: 258,
      });
    });

    test("for the key of the creation content, on both sides", () => {
      const expected = "hhtzzPENkJL_vgUFbv6ljawCgAsFWUQG2Js2mSI-kkI";
      expect(agreeOnCreationKey("requestor", requestor, templator.publicKey)).toBe(expected);
      expect(agreeOnCreationKey("templator", templator, requestor.publicKey)).toBe(expected);
    });

    test("for the keys of a Relationship, on both sides", () => {
      const toTemplator = { key: "z0kOgRoiMWfv-ZuXl5mBT4e3HqbEgwlEqJqLSsXMmZA" };
      const toRequestor = { key: "EzVKplTskzunOakh10GBn_ezaQ6q1HaYqMvquD2Ri9o" };
      const agree = (role, own, peer) =>
        agreeOnRelationshipKeys(role, { exchangeKeys: own }, { exchangeKey: peer.publicKey });
      expect(agree("requestor", requestor, templator)).toMatchObject({
        send: toTemplator,
        receive: toRequestor,
      });
      expect(agree("templator", templator, requestor)).toMatchObject({
        send: toRequestor,
        receive: toTemplator,
      });
    });

    test("for the fragment of a reference", () => {
      const { url } = formatReference({
        id: "RLTaaaaaaaaaaaaaaaaa",
        key: bytes(32, 3),
        backboneBaseUrl: "https://example.org",
        forIdentity: "ab12",
        passwordProtection: {
          passwordType: "pin4",
          salt: bytes(16, 2),
          passwordLocationIndicator: "Email",
        },
      });
      expect(url).toBe(
        "https://example.org/r/RLTaaaaaaaaaaaaaaaaa#M3xBd01EQXdNREF3TURBd01EQXdNREF3TURBd01EQXdNREF3TURBd01EQXdNfGFiMTJ8cGluNCZBZ0lDQWdJQ0FnSUNBZ0lDQWdJQ0FnPT0mNA",
      );
    });
  },
);

test("the browser's bundle and the server each open what the other sealed", () => {
  const property = fc.property(
    fc.boolean(),
    fc.jsonValue(),
    fc.uint8Array({ size: "large" }),
    fc.nat(),
    (swap, json, bytes, counter) => {
      const [one, other] = swap ? [server, browser] : [browser, server];
      const content = JSON.parse(JSON.stringify({ json }));
      const [office, person] = [one, other].map((side) => side.generateIdentity("example.org"));

      const sealed = one.sealTemplate(office, content);
      const opened = other.openTemplate({ ...sealed, createdBy: office.address }, sealed.key);
      const asked = other.sealCreation(person, { id: "RLT", ...opened }, content);
      const arrived = one.openCreation(
        { ...asked, from: person.address, relationshipTemplateId: "RLT" },
        sealed.templateKeys,
      );
      const officeKeys = one.generateTemplatorKeys(arrived.peerHandshake);
      const creationResponseContent = one.sealCreationResponse(office, "REL", officeKeys);
      const keys = other.openCreationResponse(
        { id: "REL", creationResponseContent },
        asked.handshakeKeys,
      );
      const recipients = [{ address: office.address, keys, counter }];
      const mail = other.sealMessage({ content, createdAt: "", attachments: [], recipients });
      const { upload, key } = other.sealFile(person, bytes, { filename: "ä.pdf", mimetype: "" });

      expect(
        [opened, arrived, one.openMessage(mail, office.address, officeKeys)].map(
          (it) => it.content,
        ),
      ).toEqual([content, content, content]);
      const metadata = one.openFileMetadata(upload, key);
      expect([...one.openFileContent(upload.content, { ...upload, ...metadata })]).toEqual([
        ...bytes,
      ]);
    },
  );
  fc.assert(property, { seed: 12, numRuns: 12 });
});

test("both platforms encode and hash alike, also what is damaged", () => {
  const digits = fc.stringMatching(/^[\w+/ -]{0,40}={0,2}$/);
  const property = fc.property(
    fc.uint8Array(),
    fc.string({ unit: "binary" }),
    digits,
    (bytes, text, encoded) => {
      const outputs = (it) => [
        it.toBase64Url(bytes),
        it.fromUtf8(bytes),
        [...it.toUtf8(text)],
        [...it.fromBase64(encoded)],
        [...it.blake2b(bytes, 16)],
      ];
      expect(outputs(noble)).toEqual(outputs(native));
    },
  );
  fc.assert(property, { seed: 12 });

  const large = noble.randomBytes(40_000);
  expect(noble.toBase64Url(large)).toBe(native.toBase64Url(large));
});

test.each(Object.entries({ noble, sodium: native }))(
  "%s refuses keys of small order and changed ciphertext",
  (_name, it) => {
    const neutral = Uint8Array.of(1, ...new Uint8Array(31));
    const forAnyMessage = Uint8Array.of(...neutral, ...new Uint8Array(32));
    expect(it.verify(neutral, it.toUtf8("abc"), forAnyMessage)).toBe(false);
    expect(it.verify(new Uint8Array(32).fill(255), it.toUtf8("abc"), forAnyMessage)).toBe(false);
    expect(() => it.sessionKeys("client", it.exchangeKeys(), neutral)).toThrow();
    for (const length of [3, 40]) {
      expect(() => it.decrypt(neutral, new Uint8Array(24), new Uint8Array(length))).toThrow();
    }
  },
);
