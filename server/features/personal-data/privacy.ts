import { declareTables } from "./declare";

export const privacyTables = declareTables({
  Tombstone: {
    columns: {
      identityId: "plain",
      subject: "plain",
      addressHash: "secret",
      erasedAt: "plain",
      isDue: "plain",
    },
  },
  SyncPosition: {
    columns: {
      identityId: "plain",
      runIndex: "plain",
      runAt: "plain",
      missedRuns: "plain",
      missedRunsAt: "plain",
      restoredAt: "plain",
    },
  },
  Retention: {
    columns: {
      identityId: "plain",
      rejectedApplicantDays: "plain",
      expiredInvitationDays: "plain",
      clock: "plain",
      clockDoubtedAt: "plain",
    },
  },
});
