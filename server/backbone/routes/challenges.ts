import { generateId } from "@/protocol/crypto/ids";
import { write } from "@/server/backbone/context";
import { notFound } from "@/server/backbone/errors";
import { MINUTE_MS } from "@/server/backbone/limits";
import { created, ok, openRoute, route } from "@/server/backbone/route";

const VALID_FOR_MS = 10 * MINUTE_MS;

export const challengeRoutes = [
  openRoute("POST /api/v2/Challenges", ({ backbone, caller }) =>
    write(backbone, async ({ db, now }) => {
      const data = {
        id: generateId("CHL"),
        expiresAt: new Date(now.getTime() + VALID_FOR_MS),
        createdBy: caller?.address ?? null,
        createdByDevice: caller?.deviceId ?? null,
      };
      await db.insert("BackboneChallenge", [data]);
      return created(data);
    }),
  ),

  route("GET /api/v2/Challenges/:id", async ({ backbone, id }) => {
    const challenge = await backbone.database.read.backboneChallenge.findFirst({
      where: { id, expiresAt: { gt: backbone.now() } },
    });
    if (!challenge) throw notFound("Challenge");
    return ok(challenge);
  }),
];
