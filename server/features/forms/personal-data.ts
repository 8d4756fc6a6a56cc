import { queueTables } from "../home/personal-data";
import { forgetParticipants } from "../responses/participants";
import { byPeer, declareTables } from "../personal-data/declare";

const tables = declareTables({
  Form: {
    columns: {
      id: "plain",
      identityId: "plain",
      name: "plain",
      content: "plain",
      sealedTokens: "secret",
      revision: "plain",
      asksKnownContacts: "plain",
      reminder: "plain",
      createdAt: "plain",
      updatedAt: "plain",
    },
    rowsKeeping: ({ referencePrefix }, { identityId }) => ({
      identityId,
      content: { contains: referencePrefix },
    }),
  },

  FormParticipant: {
    columns: {
      seq: "plain",
      identityId: "plain",
      formId: "plain",
      peer: "link",
      requestId: "plain",
      state: "personal",
      marks: "personal",
      askedAt: "personal",
      dueAt: "plain",
      remindedAt: "personal",
      wasAutoReminded: "plain",
    },
    rowsOf: byPeer,
    erase: (step, person) => forgetParticipants(step, byPeer(person)),
    eraseAttempt: (step, attempt) =>
      forgetParticipants(step, { ...byPeer(attempt), requestId: { in: attempt.requestIds } }),
    export: { omitted: "It follows from their Requests, and a reminder is among their Messages." },
  },

  // Counts of many people. A participant who is erased is taken out of them.
  FormTally: {
    columns: { identityId: "plain", formId: "plain", mark: "plain", count: "plain", sum: "plain" },
  },
});

export const formTables = { ...tables, ...queueTables };
