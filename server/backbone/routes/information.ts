import { z } from "zod";
import { invalid } from "@/server/backbone/errors";
import { address } from "@/server/backbone/input";
import { maxBytes } from "@/server/backbone/limits";
import { LIVE_STATUSES } from "@/server/backbone/relationship-states";
import { relationshipsBetween } from "@/server/backbone/relationships";
import { NO_CONTENT, ok, openRoute, route } from "@/server/backbone/route";
import { digest } from "@/server/backbone/secrets";
import { tagCollection } from "@/server/backbone/tags";

const TAGS_ETAG = `"${digest(JSON.stringify(tagCollection))}"`;
const NOTIFICATION_CODES = ["NewMessage", "OpenRequest"];

const notificationSchema = z.object({
  recipients: z.array(address).min(1).max(100),
  code: z.string(),
});

const announcement = {
  common: {
    id: "ANCEmbeddedBackbone1",
    createdAt: "2026-01-01T00:00:00.000Z",
    severity: "Low",
    actions: [],
  },
  en: {
    title: "This is Pairline's embedded Backbone",
    body: "Only Identities that were created on this Backbone can reach each other through it.",
  },
  de: {
    title: "Dies ist der eingebettete Backbone von Pairline",
    body: "Über ihn erreichen sich nur Identitäten, die auf diesem Backbone angelegt wurden.",
  },
};

export const informationRoutes = [
  openRoute("GET /health", async ({ backbone }) => {
    await backbone.database.read.backboneSecret.count();
    return { status: 200, json: { isHealthy: true } };
  }),

  openRoute("GET /api/v2/Version", () => ok({ majorVersion: "7", maxCipherBytes: maxBytes.file })),

  openRoute("GET /api/v2/Tags", ({ headers }) => ({
    ...(headers["if-none-match"] === TAGS_ETAG ? { status: 304 } : ok(tagCollection)),
    headers: { etag: TAGS_ETAG },
  })),

  route("GET /api/v2/Announcements", ({ query }) =>
    ok([{ ...announcement.common, ...announcement[query.get("language") === "de" ? "de" : "en"] }]),
  ),

  // Checked by the official rules, but sent nowhere: no phone is registered with this Backbone.
  route("POST /api/v2/Notifications", async ({ backbone, caller, json }) => {
    const { recipients, code } = await json(notificationSchema);
    for (const recipient of recipients) {
      const [relationship] = await relationshipsBetween(
        backbone.database.read,
        caller.address,
        recipient,
      );
      if (!relationship) {
        throw invalid(
          "notification.noRelationshipToOneOrMoreRecipientsExists",
          `There is no Relationship to ${recipient}.`,
        );
      }
      if (!LIVE_STATUSES.includes(relationship.status)) {
        throw invalid(
          "notification.relationshipToRecipientIsNotInCorrectStatus",
          `The Relationship to ${recipient} is ${relationship.status}.`,
        );
      }
    }
    if (NOTIFICATION_CODES.includes(code)) return NO_CONTENT;
    throw invalid(
      "notification.codeDoesNotExist",
      `code: expected ${NOTIFICATION_CODES.join(" or ")}.`,
    );
  }),
];
