import { afterAll, beforeAll, expect, test } from "vitest";
import { connect } from "@/server/testing/flows";
import { createWorld, HOUR } from "@/server/testing/world";
import { createChallenge, validateChallenge } from "./challenges";

let world;
let prover;
let verifier;
let relationship;
beforeAll(async () => {
  world = await createWorld();
  [prover, verifier] = [await world.person(), await world.person()];
  relationship = await connect(verifier, prover);
});
afterAll(() => world.close());

test.each(["Identity", "Relationship"])(
  "a peer's %s Challenge is valid until it expires",
  async (challengeType) => {
    const challenge = await createChallenge(prover, { challengeType, relationship });

    expect(await validateChallenge(verifier, challenge)).toMatchObject({
      isValid: true,
      correspondingRelationship: { id: relationship },
    });
    world.advance(HOUR);
    expect(await validateChallenge(verifier, challenge)).toEqual({ isValid: false });
  },
);

test("a Challenge with another's signature is invalid", async () => {
  const [first, second] = await Promise.all(
    [1, 2].map(() => createChallenge(prover, { challengeType: "Identity" })),
  );
  expect(await validateChallenge(verifier, { ...first, signature: second.signature })).toEqual({
    isValid: false,
  });
});

test("neither a stranger's nor a Device's Challenge can be validated", async () => {
  const strangers = await createChallenge(await world.person(), { challengeType: "Identity" });
  const devices = await createChallenge(prover, { challengeType: "Device" });

  await expect(validateChallenge(verifier, strangers)).rejects.toMatchObject({
    code: "error.transport.recordNotFound",
  });
  await expect(validateChallenge(verifier, devices)).rejects.toMatchObject({
    code: "error.runtime.notSupported",
  });
});
