import { generateId } from "@/protocol/crypto/ids";
import { write } from "@/server/backbone/context";
import { notFound } from "@/server/backbone/errors";
import { MINUTE_MS } from "@/server/backbone/limits";
import { created, ok, openRoute, route } from "@/server/backbone/route";

const VALID_FOR_MS = 10 * MINUTE_MS;

export const challengeRoutes = [
  openRoute("POST /api/v2/Challenges", async ({ backbone, caller }) => {
    const challenge = {
      id: generateId("CHL"),
      expiresAt: new Date(backbone.now().getTime() + VALID_FOR_MS),
      createdBy: caller?.address ?? null,
      createdByDevice: caller?.deviceId ?? null,
    };
    await write(backbone, ({ db }) => db.insert("BackboneChallenge", [challenge]), challenge.id);
    return created(challenge);
  }),

  route("GET /api/v2/Challenges/:id", async ({ backbone, id }) => {
    const challenge = await backbone.database.read.backboneChallenge.findFirst({
      where: { id, expiresAt: { gt: backbone.now() } },
    });
    if (!challenge) throw notFound("Challenge");
    return ok(challenge);
  }),
];
