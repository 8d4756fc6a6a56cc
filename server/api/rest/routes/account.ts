import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { languageCodes } from "@/protocol/content/iso-codes";
import {
  createChallenge,
  createChallengeSchema,
  validateChallenge,
  validateChallengeSchema,
} from "@/server/core/challenges/challenges";
import {
  backboneNotificationSchema,
  getAnnouncements,
  getIdentityInfo,
  getSyncInfo,
  sendBackboneNotification,
} from "@/server/core/identities/account";
import {
  deleteIdentityMetadata,
  getIdentityMetadata,
  identityMetadataSchema,
  metadataKeySchema,
  putIdentityMetadata,
} from "@/server/core/metadata/metadata";
import { relationshipObject } from "@/server/core/object-schemas";
import { sync } from "@/server/core/sync/sync";
import { routesFor, type JsonRoute } from "../route";

const text = z.string();

const account = routesFor("core:account");
const challenges = routesFor("core:challenges");
const metadata = routesFor("core:identityMetadata");

export const challengeValidation = z.object({
  isValid: z.boolean(),
  correspondingRelationship: relationshipObject.optional(),
});

/** The official Connector has a code of its own for a body that is no kind of Challenge. */
function withInvalidPayload(route: JsonRoute): JsonRoute {
  const handle: JsonRoute["handle"] = (ctx, call) =>
    route.handle(ctx, call).catch((error: unknown) => {
      if (!(error instanceof PairlineError) || error.path[0] !== "challengeType") throw error;
      const { wording, path } = error;
      throw new PairlineError("error.runtime.validation.invalidPayload", wording, { path });
    });
  return { ...route, handle };
}

export const accountRoutes = [
  account.get({
    path: "/Account/IdentityInfo",
    summary: "Our address and public key",
    result: z.object({ address: text, publicKey: text }),
    handle: getIdentityInfo,
  }),
  account.get({
    path: "/Account/SyncInfo",
    summary: "When the last sync ended",
    result: z.object({ lastSyncRun: z.object({ completedAt: z.iso.datetime() }).optional() }),
    handle: getSyncInfo,
  }),
  account.post({
    path: "/Account/Sync",
    summary: "Fetch what is waiting on the Backbone",
    description: "When this has answered, everything that it caused can be read.",
    handle: sync,
  }),

  withInvalidPayload(
    challenges.post({
      path: "/Challenges",
      summary: "Create a signed Challenge",
      creates: true,
      body: createChallengeSchema,
      result: z.object({
        id: text,
        expiresAt: text,
        createdBy: text.optional(),
        createdByDevice: text.optional(),
        type: createChallengeSchema.shape.challengeType,
        challengeString: text,
        signature: text,
      }),
      handle: (ctx, { body }) => createChallenge(ctx, body),
    }),
  ),
  challenges.post({
    path: "/Challenges/Validate",
    summary: "Check a peer's Challenge",
    body: validateChallengeSchema,
    result: challengeValidation,
    handle: (ctx, { body }) => validateChallenge(ctx, body),
  }),

  metadata.put({
    path: "/IdentityMetadata",
    summary: "Keep a value about a peer or ourselves",
    description: "The value stays on this Connector.",
    body: identityMetadataSchema,
    result: identityMetadataSchema,
    handle: (ctx, { body }) => putIdentityMetadata(ctx, body),
  }),
  metadata.get({
    path: "/IdentityMetadata",
    summary: "Read a kept value",
    query: metadataKeySchema,
    result: identityMetadataSchema,
    handle: (ctx, { query }) => getIdentityMetadata(ctx, query),
  }),
  metadata.delete({
    path: "/IdentityMetadata",
    summary: "Delete a kept value",
    query: metadataKeySchema,
    handle: (ctx, { query }) => deleteIdentityMetadata(ctx, query),
  }),

  routesFor("core:announcements").get({
    path: "/Announcements",
    summary: "The announcements of the Backbone's operator",
    query: z.strictObject({ language: z.enum(languageCodes) }),
    result: z.array(z.looseObject({ id: text, severity: text, title: text, body: text })),
    handle: (ctx, { query }) => getAnnouncements(ctx, query.language),
  }),
  routesFor("core:backboneNotifications").post({
    path: "/BackboneNotifications",
    summary: "Have the Backbone push one of its texts to peers' Apps",
    body: backboneNotificationSchema,
    handle: (ctx, { body }) => sendBackboneNotification(ctx, body),
  }),
];
