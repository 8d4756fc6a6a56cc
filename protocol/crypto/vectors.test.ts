import sodium from "sodium-native";
import { describe, expect, test } from "vitest";
import { deriveAddress } from "./address";
import { encryptCounted } from "./cipher";
import { agreeOnCreationKey, agreeOnRelationshipKeys } from "./key-agreement";
import { hashPassword } from "./password";
import { encryptBytes } from "./primitives";
import { formatReference } from "./reference";
import { sign } from "./signature";

const bytes = (length, value) => Buffer.alloc(length, value).toString("base64url");
const abc = Buffer.from("abc");

function seeded(generate, secretLength, seed) {
  const [publicKey, secretKey] = [Buffer.alloc(32), Buffer.alloc(secretLength)];
  generate(publicKey, secretKey, Buffer.alloc(32, seed));
  return { publicKey: publicKey.toString("base64url"), secretKey: secretKey.toString("base64url") };
}

describe("we produce what the official library produced", () => {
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
    expect(encryptBytes(bytes(32, 3), Buffer.alloc(24, 4), abc).toString("base64url")).toBe(
      "CIGcYXxx3o3MvOawbOZ1kUiILw",
    );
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
});
