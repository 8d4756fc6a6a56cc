import { localized, type Localized } from "@/protocol/content/locale";
import { byPeer, declareTables } from "../personal-data/declare";
import { dateText } from "../personal-data/words";
import type { EntryKind } from "./entries";

const kinds: Record<EntryKind, Localized> = {
  application: localized("Application", "Anmeldung"),
  request: localized("Request", "Anfrage"),
  mail: localized("Mail", "Nachricht"),
  change: localized("Changed detail", "Geänderte Angabe"),
  consent: localized("Withdrawn consent", "Widerrufene Einwilligung"),
  failure: localized("Failure", "Fehler"),
};
const [done, open] = [localized("done", "erledigt"), localized("open", "offen")];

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
    export: {
      name: "queue",
      title: localized("Handling in our office", "Bearbeitung bei uns"),
      describe: ({ kind, createdAt, isDone }, locale) => [
        [
          dateText(createdAt, locale),
          `${kinds[kind as EntryKind][locale]}: ${(isDone ? done : open)[locale]}`,
        ],
      ],
    },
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
