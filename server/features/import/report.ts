import type { Step } from "@/server/core/context";
import { count, type Source } from "./source";

/** Each map counts things under the words for them. */
export interface Report {
  address: string;
  imported: Map<string, number>;
  lost: Map<string, number>;
  firstStart: Map<string, number>;
}

/** The collections that Pairline has no place for. The REST API never shows them. */
export async function notCarriedOver(source: Source): Promise<Map<string, number>> {
  return withoutZeros([
    ["Drafts", await count(source, "Drafts")],
    ["Settings", await count(source, "Settings")],
    ["OpenID4VC keys", await count(source, "openid4vc-keys")],
  ]);
}

/** The official Connector never carries out an agreed deletion, and notices expiry only on reading. */
export async function firstStartOf({ db, settings, now }: Step): Promise<Map<string, number>> {
  const overdue = { lte: now() };
  const relationships = (where: object) => db.relationship.count({ where });
  const { autoDecomposeRelationships } = settings.automation;
  return withoutZeros([
    [
      "Attributes are deleted, as their agreed date has passed; their owners are told",
      await db.attribute.count({ where: { deletionStatus: "ToBeDeleted", deletionDate: overdue } }),
    ],
    ["Requests expire", await db.request.count({ where: { dueAt: overdue } })],
    [
      "Relationships are decomposed and their contacts erased, by the module that you configured",
      autoDecomposeRelationships ? await relationships({ status: "DeletionProposed" }) : 0,
    ],
    ["Responses or Notifications that never left are sent", await db.job.count()],
    [
      "undecided Requests go to your rules, or to a person",
      settings.requestModule
        ? await db.request.count({ where: { isOwn: false, status: "DecisionRequired" } })
        : 0,
    ],
    [
      "Pending Relationships wait for a person; no rule accepts them",
      await relationships({ status: "Pending", isInitiator: false }),
    ],
  ]);
}

function withoutZeros(counts: [string, number][]): Map<string, number> {
  return new Map(counts.filter(([, number]) => number > 0));
}
