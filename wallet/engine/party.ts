import type { BackboneClient } from "@/protocol/backbone-client/client";
import { notFound } from "@/protocol/content/errors";
import { parseReference } from "@/protocol/crypto/reference";
import type { KnownFile, Party } from "@/protocol/request-items/party";
import { openUnit } from "./attributes";
import type { Engine } from "./engine";
import { problemOf } from "./failures";
import { loadFile, referenceTo } from "./files";

/** The wallet as the RequestItems' rules see it. `connect` registers it first, if need be. */
export function partyOf(engine: Engine, connect: () => Promise<BackboneClient>): Party {
  const address = engine.state.identity?.address ?? "";

  async function load(reference: string): Promise<KnownFile> {
    await connect();
    const { id, key } = parseReference(reference);
    const file = await loadFile(engine, reference).catch((error: unknown) => {
      throw problemOf(error).kind === "fileGone" ? notFound("File", id) : error;
    });
    return {
      ...file,
      isOwn: file.owner === address,
      reference: { truncated: referenceTo(engine, { id, key }) },
    };
  }

  return {
    address,
    now: () => new Date(),
    open: async (occasion) => openUnit(await engine.read(), occasion),
    backbone: {
      getTagCollection: async () => (await connect()).getTagCollection(),
      validateOwnershipToken: async (id, token) =>
        (await connect()).validateOwnershipToken(id, token),
    },
    // A wallet hands over no Files.
    findFile: () => Promise.resolve(undefined),
    loadFile: load,
    claimFile: async (id, token) => (await connect()).claimFile(id, token),
  };
}
