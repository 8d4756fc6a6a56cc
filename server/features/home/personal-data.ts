import { localized } from "@/protocol/content/locale";
import { byPeer, declareTables } from "../personal-data/declare";

export const queueTables = declareTables({
  QueueEntry: {
    columns: {
      seq: "plain",
      identityId: "plain",
      kind: "personal",
      subject: "plain",
      previous: "plain",
      withdrawal: "staff",
      peer: "link",
      assignee: "staff",
      isDone: "plain",
      doneAt: "personal",
      doneBy: "staff",
      readBy: "staff",
      createdAt: "personal",
    },
    rowsOf: byPeer,
    rowsOfAttempt: (attempt) => ({ ...byPeer(attempt), subject: attempt.relationshipId }),
    export: { name: "queue", title: localized("Handling in our office", "Bearbeitung bei uns") },
  },

  MailAuthor: {
    columns: { identityId: "plain", messageId: "plain", peer: "link", actor: "staff" },
    rowsOf: byPeer,
    export: { omitted: "It names a clerk. The Mail itself is among their Messages." },
  },

  ProjectionCursor: {
    columns: {
      identityId: "plain",
      name: "plain",
      stage: "plain",
      position: "plain",
      eventSeq: "plain",
    },
  },
});
