-- AlterTable
ALTER TABLE "User" ADD COLUMN "recoveryCodes" TEXT;

-- AlterTable
ALTER TABLE "Relationship" ADD COLUMN "isSuperseded" BOOLEAN;

-- AlterTable
ALTER TABLE "InvitationList" ADD COLUMN "emailColumn" TEXT;

-- CreateTable
CREATE TABLE "BackboneWallet" (
    "address" TEXT NOT NULL PRIMARY KEY,
    "templateId" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "trialEndsAt" DATETIME,
    "recoveryHash" TEXT,
    "recoveries" INTEGER NOT NULL DEFAULT 0,
    "copyRevision" INTEGER NOT NULL DEFAULT 0,
    "copy" TEXT
);

-- CreateTable
CREATE TABLE "BackboneWrongPins" (
    "codeId" TEXT NOT NULL PRIMARY KEY,
    "count" INTEGER NOT NULL,
    "lockedUntil" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "Contact" (
    "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "identityId" INTEGER NOT NULL,
    "peer" TEXT NOT NULL,
    "relationshipId" TEXT NOT NULL,
    "status" TEXT,
    "reference" TEXT,
    "searchReference" TEXT,
    "searchName" TEXT,
    "marks" TEXT,
    "copiedEntries" TEXT,
    "replacedBySeq" INTEGER
);

-- CreateTable
CREATE TABLE "ContactTally" (
    "identityId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "count" INTEGER NOT NULL,

    PRIMARY KEY ("identityId", "kind", "key")
);

-- CreateTable
CREATE TABLE "ContactTerm" (
    "contactSeq" INTEGER NOT NULL,
    "searchTerm" TEXT NOT NULL,

    PRIMARY KEY ("contactSeq", "searchTerm"),
    CONSTRAINT "ContactTerm_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact" ("seq") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "ContactField" (
    "contactSeq" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "heading" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "searchValue" TEXT NOT NULL,

    PRIMARY KEY ("contactSeq", "position"),
    CONSTRAINT "ContactField_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact" ("seq") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "ContactColumn" (
    "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "identityId" INTEGER NOT NULL,
    "id" TEXT NOT NULL,
    "label" TEXT
);

-- CreateTable
CREATE TABLE "ContactNote" (
    "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "id" TEXT NOT NULL,
    "contactSeq" INTEGER NOT NULL,
    "text" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    CONSTRAINT "ContactNote_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact" ("seq") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "ContactGroup" (
    "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "identityId" INTEGER NOT NULL,
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "GroupMember" (
    "groupSeq" INTEGER NOT NULL,
    "contactSeq" INTEGER NOT NULL,

    PRIMARY KEY ("groupSeq", "contactSeq"),
    CONSTRAINT "GroupMember_groupSeq_fkey" FOREIGN KEY ("groupSeq") REFERENCES "ContactGroup" ("seq") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "GroupMember_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact" ("seq") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "ContactConsent" (
    "contactSeq" INTEGER NOT NULL,
    "wordingHash" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "requestId" TEXT NOT NULL,

    PRIMARY KEY ("contactSeq", "wordingHash"),
    CONSTRAINT "ContactConsent_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact" ("seq") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "ConsentWithdrawal" (
    "contactSeq" INTEGER NOT NULL,
    "wordingHash" TEXT NOT NULL,
    "requestId" TEXT NOT NULL,
    "recordedBy" TEXT,
    "note" TEXT,
    "createdAt" DATETIME NOT NULL,

    PRIMARY KEY ("contactSeq", "wordingHash", "requestId"),
    CONSTRAINT "ConsentWithdrawal_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact" ("seq") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Reconnection" (
    "contactSeq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "templateId" TEXT NOT NULL,
    CONSTRAINT "Reconnection_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact" ("seq") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "BackboneFault" (
    "identityId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "since" DATETIME NOT NULL,
    "until" DATETIME,

    PRIMARY KEY ("identityId", "kind", "subject")
);

-- CreateTable
CREATE TABLE "Email" (
    "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "identityId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "peer" TEXT,
    "listSeq" INTEGER,
    "row" INTEGER,
    "status" TEXT NOT NULL,
    "reason" TEXT,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "runAt" DATETIME NOT NULL,
    "addressKey" TEXT,
    "sentAt" DATETIME,
    "createdAt" DATETIME NOT NULL,
    CONSTRAINT "Email_listSeq_row_fkey" FOREIGN KEY ("listSeq", "row") REFERENCES "Invitation" ("listSeq", "row") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "EmailStop" (
    "addressKey" TEXT NOT NULL PRIMARY KEY,
    "createdAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "FormParticipant" (
    "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "identityId" INTEGER NOT NULL,
    "formId" TEXT NOT NULL,
    "peer" TEXT NOT NULL,
    "requestId" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "marks" TEXT NOT NULL,
    "askedAt" DATETIME NOT NULL,
    "dueAt" DATETIME,
    "remindedAt" DATETIME,
    "wasAutoReminded" BOOLEAN NOT NULL DEFAULT false
);

-- CreateTable
CREATE TABLE "FormTally" (
    "identityId" INTEGER NOT NULL,
    "formId" TEXT NOT NULL,
    "mark" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "sum" REAL NOT NULL,

    PRIMARY KEY ("identityId", "formId", "mark")
);

-- CreateTable
CREATE TABLE "Organisation" (
    "identityId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "nameAttributeId" TEXT,
    "details" TEXT NOT NULL,
    "logo" TEXT,
    "logoHash" TEXT,
    "thumbnail" TEXT
);

-- CreateTable
CREATE TABLE "Tombstone" (
    "identityId" INTEGER NOT NULL,
    "subject" TEXT NOT NULL,
    "addressHash" TEXT,
    "erasedAt" DATETIME NOT NULL,
    "isDue" BOOLEAN NOT NULL DEFAULT false,

    PRIMARY KEY ("identityId", "subject")
);

-- CreateTable
CREATE TABLE "SyncPosition" (
    "identityId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "runIndex" INTEGER,
    "runAt" DATETIME,
    "missedRuns" INTEGER NOT NULL DEFAULT 0,
    "missedRunsAt" DATETIME,
    "restoredAt" DATETIME
);

-- CreateTable
CREATE TABLE "Retention" (
    "identityId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "rejectedApplicantDays" INTEGER,
    "expiredInvitationDays" INTEGER,
    "clock" DATETIME,
    "clockDoubtedAt" DATETIME
);

-- CreateTable
CREATE TABLE "QueueEntry" (
    "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "identityId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "previous" TEXT,
    "withdrawal" TEXT,
    "peer" TEXT,
    "assignee" TEXT,
    "isDone" BOOLEAN NOT NULL DEFAULT false,
    "doneAt" DATETIME,
    "doneBy" TEXT,
    "readBy" TEXT,
    "createdAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "MailAuthor" (
    "identityId" INTEGER NOT NULL,
    "messageId" TEXT NOT NULL,
    "peer" TEXT NOT NULL,
    "actor" TEXT NOT NULL,

    PRIMARY KEY ("identityId", "messageId")
);

-- CreateTable
CREATE TABLE "ProjectionCursor" (
    "identityId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "stage" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "eventSeq" INTEGER NOT NULL,

    PRIMARY KEY ("identityId", "name")
);

-- CreateTable
CREATE TABLE "Sending" (
    "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "identityId" INTEGER NOT NULL,
    "id" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "formId" TEXT,
    "content" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "total" INTEGER NOT NULL,
    "actor" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "completedAt" DATETIME
);

-- CreateTable
CREATE TABLE "SendingRecipient" (
    "sendingSeq" INTEGER NOT NULL,
    "contactSeq" INTEGER NOT NULL,
    "status" TEXT NOT NULL,
    "reason" TEXT,
    "subject" TEXT,

    PRIMARY KEY ("sendingSeq", "contactSeq"),
    CONSTRAINT "SendingRecipient_sendingSeq_fkey" FOREIGN KEY ("sendingSeq") REFERENCES "Sending" ("seq") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "SendingRecipient_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact" ("seq") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "SendingDocument" (
    "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "sendingSeq" INTEGER NOT NULL,
    "filename" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "status" TEXT NOT NULL,
    "content" BLOB,
    CONSTRAINT "SendingDocument_sendingSeq_fkey" FOREIGN KEY ("sendingSeq") REFERENCES "Sending" ("seq") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "SendingCopy" (
    "documentSeq" INTEGER NOT NULL,
    "contactSeq" INTEGER NOT NULL,
    "sendingSeq" INTEGER NOT NULL,
    "fileId" TEXT,

    PRIMARY KEY ("documentSeq", "contactSeq"),
    CONSTRAINT "SendingCopy_documentSeq_fkey" FOREIGN KEY ("documentSeq") REFERENCES "SendingDocument" ("seq") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "SendingCopy_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact" ("seq") ON DELETE CASCADE ON UPDATE CASCADE
);

-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
CREATE TABLE "new_BackboneIdentity" (
    "address" TEXT NOT NULL PRIMARY KEY,
    "deviceId" TEXT NOT NULL,
    "username" TEXT NOT NULL,
    "passwordHash" TEXT NOT NULL,
    "failedLogins" INTEGER NOT NULL DEFAULT 0,
    "lockedUntil" DATETIME,
    "datawalletVersion" INTEGER,
    "isToBeDeleted" BOOLEAN NOT NULL DEFAULT false,
    "storedBytes" BIGINT NOT NULL DEFAULT 0,
    "createdAt" DATETIME NOT NULL,
    "isWallet" BOOLEAN NOT NULL DEFAULT false
);
INSERT INTO "new_BackboneIdentity" ("address", "createdAt", "datawalletVersion", "deviceId", "failedLogins", "isToBeDeleted", "lockedUntil", "passwordHash", "storedBytes", "username") SELECT "address", "createdAt", "datawalletVersion", "deviceId", "failedLogins", "isToBeDeleted", "lockedUntil", "passwordHash", "storedBytes", "username" FROM "BackboneIdentity";
DROP TABLE "BackboneIdentity";
ALTER TABLE "new_BackboneIdentity" RENAME TO "BackboneIdentity";
CREATE UNIQUE INDEX "BackboneIdentity_username_key" ON "BackboneIdentity"("username");
CREATE TABLE "new_SyncItem" (
    "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "identityId" INTEGER NOT NULL,
    "type" TEXT NOT NULL,
    "payload" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "retryAt" DATETIME,
    "peer" TEXT,
    "sentAt" DATETIME,
    "claim" TEXT,
    "openTries" INTEGER NOT NULL DEFAULT 0
);
INSERT INTO "new_SyncItem" ("attempts", "identityId", "payload", "retryAt", "seq", "type") SELECT "attempts", "identityId", "payload", "retryAt", "seq", "type" FROM "SyncItem";
DROP TABLE "SyncItem";
ALTER TABLE "new_SyncItem" RENAME TO "SyncItem";
CREATE INDEX "SyncItem_identityId_seq_idx" ON "SyncItem"("identityId", "seq");
CREATE TABLE "new_Form" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "identityId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "content" TEXT NOT NULL,
    "sealedTokens" TEXT,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "asksKnownContacts" BOOLEAN NOT NULL DEFAULT true,
    "reminder" TEXT,
    "createdAt" DATETIME NOT NULL,
    "updatedAt" DATETIME NOT NULL
);
INSERT INTO "new_Form" ("content", "createdAt", "id", "identityId", "name", "revision", "updatedAt") SELECT "content", "createdAt", "id", "identityId", "name", "revision", "updatedAt" FROM "Form";
DROP TABLE "Form";
ALTER TABLE "new_Form" RENAME TO "Form";
CREATE INDEX "Form_identityId_updatedAt_idx" ON "Form"("identityId", "updatedAt");
CREATE TABLE "new_Invitation" (
    "listSeq" INTEGER NOT NULL,
    "row" INTEGER NOT NULL,
    "cells" TEXT NOT NULL,
    "cellValues" TEXT,
    "searchText" TEXT NOT NULL,
    "isSkipped" BOOLEAN NOT NULL,
    "round" INTEGER NOT NULL DEFAULT 1,
    "isRenewing" BOOLEAN NOT NULL DEFAULT false,
    "templateSeq" INTEGER,

    PRIMARY KEY ("listSeq", "row"),
    CONSTRAINT "Invitation_listSeq_fkey" FOREIGN KEY ("listSeq") REFERENCES "InvitationList" ("seq") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Invitation_templateSeq_fkey" FOREIGN KEY ("templateSeq") REFERENCES "Template" ("seq") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_Invitation" ("cells", "isSkipped", "listSeq", "round", "row", "searchText", "templateSeq") SELECT "cells", "isSkipped", "listSeq", "round", "row", "searchText", "templateSeq" FROM "Invitation";
DROP TABLE "Invitation";
ALTER TABLE "new_Invitation" RENAME TO "Invitation";
CREATE UNIQUE INDEX "Invitation_templateSeq_key" ON "Invitation"("templateSeq");
CREATE INDEX "Invitation_listSeq_isRenewing_idx" ON "Invitation"("listSeq", "isRenewing");
CREATE INDEX "Invitation_listSeq_isSkipped_templateSeq_row_idx" ON "Invitation"("listSeq", "isSkipped", "templateSeq", "row");
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;

-- CreateIndex
CREATE UNIQUE INDEX "BackboneWallet_recoveryHash_key" ON "BackboneWallet"("recoveryHash");

-- CreateIndex
CREATE INDEX "BackboneWallet_templateId_createdAt_idx" ON "BackboneWallet"("templateId", "createdAt");

-- CreateIndex
CREATE INDEX "BackboneWallet_trialEndsAt_idx" ON "BackboneWallet"("trialEndsAt");

-- CreateIndex
CREATE INDEX "BackboneWrongPins_lockedUntil_idx" ON "BackboneWrongPins"("lockedUntil");

-- CreateIndex
CREATE INDEX "Contact_identityId_peer_idx" ON "Contact"("identityId", "peer");

-- CreateIndex
CREATE INDEX "Contact_identityId_searchReference_idx" ON "Contact"("identityId", "searchReference");

-- CreateIndex
CREATE INDEX "Contact_identityId_searchName_idx" ON "Contact"("identityId", "searchName");

-- CreateIndex
CREATE INDEX "Contact_identityId_replacedBySeq_idx" ON "Contact"("identityId", "replacedBySeq");

-- CreateIndex
CREATE INDEX "ContactTally_identityId_kind_count_idx" ON "ContactTally"("identityId", "kind", "count");

-- CreateIndex
CREATE INDEX "ContactTerm_searchTerm_contactSeq_idx" ON "ContactTerm"("searchTerm", "contactSeq");

-- CreateIndex
CREATE INDEX "ContactField_searchValue_contactSeq_idx" ON "ContactField"("searchValue", "contactSeq");

-- CreateIndex
CREATE UNIQUE INDEX "ContactColumn_identityId_id_key" ON "ContactColumn"("identityId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "ContactNote_id_key" ON "ContactNote"("id");

-- CreateIndex
CREATE INDEX "ContactNote_contactSeq_seq_idx" ON "ContactNote"("contactSeq", "seq");

-- CreateIndex
CREATE UNIQUE INDEX "ContactGroup_identityId_id_key" ON "ContactGroup"("identityId", "id");

-- CreateIndex
CREATE INDEX "GroupMember_contactSeq_idx" ON "GroupMember"("contactSeq");

-- CreateIndex
CREATE INDEX "ContactConsent_wordingHash_status_contactSeq_idx" ON "ContactConsent"("wordingHash", "status", "contactSeq");

-- CreateIndex
CREATE UNIQUE INDEX "Reconnection_templateId_key" ON "Reconnection"("templateId");

-- CreateIndex
CREATE INDEX "Email_identityId_status_runAt_idx" ON "Email"("identityId", "status", "runAt");

-- CreateIndex
CREATE INDEX "Email_identityId_peer_seq_idx" ON "Email"("identityId", "peer", "seq");

-- CreateIndex
CREATE INDEX "Email_identityId_kind_createdAt_idx" ON "Email"("identityId", "kind", "createdAt");

-- CreateIndex
CREATE INDEX "Email_addressKey_sentAt_idx" ON "Email"("addressKey", "sentAt");

-- CreateIndex
CREATE INDEX "Email_listSeq_row_idx" ON "Email"("listSeq", "row");

-- CreateIndex
CREATE UNIQUE INDEX "Email_identityId_subject_key" ON "Email"("identityId", "subject");

-- CreateIndex
CREATE INDEX "FormParticipant_identityId_formId_state_seq_idx" ON "FormParticipant"("identityId", "formId", "state", "seq");

-- CreateIndex
CREATE UNIQUE INDEX "FormParticipant_identityId_peer_formId_key" ON "FormParticipant"("identityId", "peer", "formId");

-- CreateIndex
CREATE INDEX "Tombstone_identityId_addressHash_idx" ON "Tombstone"("identityId", "addressHash");

-- CreateIndex
CREATE INDEX "Tombstone_identityId_isDue_idx" ON "Tombstone"("identityId", "isDue");

-- CreateIndex
CREATE INDEX "QueueEntry_identityId_isDone_seq_idx" ON "QueueEntry"("identityId", "isDone", "seq");

-- CreateIndex
CREATE INDEX "QueueEntry_identityId_kind_isDone_seq_idx" ON "QueueEntry"("identityId", "kind", "isDone", "seq");

-- CreateIndex
CREATE INDEX "QueueEntry_identityId_assignee_isDone_seq_idx" ON "QueueEntry"("identityId", "assignee", "isDone", "seq");

-- CreateIndex
CREATE INDEX "QueueEntry_identityId_peer_idx" ON "QueueEntry"("identityId", "peer");

-- CreateIndex
CREATE UNIQUE INDEX "QueueEntry_identityId_subject_kind_key" ON "QueueEntry"("identityId", "subject", "kind");

-- CreateIndex
CREATE INDEX "MailAuthor_identityId_peer_idx" ON "MailAuthor"("identityId", "peer");

-- CreateIndex
CREATE INDEX "Sending_identityId_seq_idx" ON "Sending"("identityId", "seq");

-- CreateIndex
CREATE INDEX "Sending_identityId_status_seq_idx" ON "Sending"("identityId", "status", "seq");

-- CreateIndex
CREATE INDEX "Sending_identityId_formId_seq_idx" ON "Sending"("identityId", "formId", "seq");

-- CreateIndex
CREATE UNIQUE INDEX "Sending_identityId_id_key" ON "Sending"("identityId", "id");

-- CreateIndex
CREATE INDEX "SendingRecipient_sendingSeq_status_contactSeq_idx" ON "SendingRecipient"("sendingSeq", "status", "contactSeq");

-- CreateIndex
CREATE INDEX "SendingRecipient_contactSeq_idx" ON "SendingRecipient"("contactSeq");

-- CreateIndex
CREATE INDEX "SendingDocument_sendingSeq_status_seq_idx" ON "SendingDocument"("sendingSeq", "status", "seq");

-- CreateIndex
CREATE UNIQUE INDEX "SendingDocument_sendingSeq_filename_key" ON "SendingDocument"("sendingSeq", "filename");

-- CreateIndex
CREATE INDEX "SendingCopy_contactSeq_idx" ON "SendingCopy"("contactSeq");

-- CreateIndex
CREATE INDEX "SendingCopy_sendingSeq_contactSeq_idx" ON "SendingCopy"("sendingSeq", "contactSeq");

-- CreateIndex
CREATE INDEX "Message_identityId_attachments_idx" ON "Message"("identityId", "attachments");

-- CreateIndex
CREATE INDEX "File_identityId_createdBy_idx" ON "File"("identityId", "createdBy");

-- CreateIndex
CREATE INDEX "Job_identityId_runAt_idx" ON "Job"("identityId", "runAt");

-- Prisma's models cannot hold this index. A migration that rebuilds the table must create it again.
-- The Backbone allows a new Relationship only after the old one has ended, so the newest one counts.
UPDATE "Relationship" SET "isSuperseded" = true
WHERE "status" IN ('Pending', 'Active', 'Terminated', 'DeletionProposed') AND EXISTS (
  SELECT 1 FROM "Relationship" AS newer
  WHERE newer."identityId" = "Relationship"."identityId" AND newer."peer" = "Relationship"."peer"
    AND newer."seq" > "Relationship"."seq"
    AND newer."status" IN ('Pending', 'Active', 'Terminated', 'DeletionProposed')
);

CREATE UNIQUE INDEX "Relationship_one_live_per_peer" ON "Relationship"("identityId", "peer")
WHERE "status" IN ('Pending', 'Active', 'Terminated', 'DeletionProposed') AND "isSuperseded" IS NULL
