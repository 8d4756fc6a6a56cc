import { z } from "zod";
import { routesFor } from "@/server/api/rest/route";
import { notFound } from "@/protocol/content/errors";
import { relationshipObject } from "@/server/core/object-schemas";
import { changeRelationship } from "@/server/core/relationships/change";
import { isObject, noCounterpart } from "./json";
import { changeIdOf } from "./views";

const actions = { Accept: "accept", Reject: "reject", Revoke: "revoke" } as const;

export const changeRoutes = Object.entries(actions).map(([verb, action]) =>
  routesFor("core:relationships").put({
    path: `/Relationships/{relationshipId}/Changes/{changeId}/${verb}`,
    summary: `${verb} the change that creates a Relationship`,
    body: z.strictObject({ content: z.unknown().optional().describe("Has to be empty.") }),
    result: relationshipObject,
    handle(ctx, { params: { relationshipId, changeId }, body }) {
      if (changeId !== changeIdOf(relationshipId)) throw notFound("RelationshipChange", changeId);
      const content = body.content ?? {};
      if (!isObject(content) || Object.keys(content).length > 0) {
        throw noCounterpart(
          ["content"],
          "The answer to a change no longer carries content. Leave it empty, and send a Message once the Relationship is Active.",
        );
      }
      return changeRelationship(ctx, relationshipId, action);
    },
  }),
);
