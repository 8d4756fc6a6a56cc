-- AlterTable
ALTER TABLE "User" ADD COLUMN     "recoveryCodes" TEXT;

-- AlterTable
ALTER TABLE "BackboneIdentity" ADD COLUMN     "isWallet" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Relationship" ADD COLUMN     "isSuperseded" BOOLEAN;

-- AlterTable
ALTER TABLE "SyncItem" ADD COLUMN     "claim" TEXT,
ADD COLUMN     "openTries" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "peer" TEXT,
ADD COLUMN     "sentAt" TIMESTAMP(3);

-- AlterTable
ALTER TABLE "Form" ADD COLUMN     "asksKnownContacts" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "reminder" TEXT,
ADD COLUMN     "sealedTokens" TEXT;

-- AlterTable
ALTER TABLE "InvitationList" ADD COLUMN     "emailColumn" TEXT;

-- AlterTable
ALTER TABLE "Invitation" ADD COLUMN     "cellValues" TEXT,
ADD COLUMN     "isRenewing" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "BackboneWallet" (
    "address" TEXT NOT NULL,
    "templateId" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "trialEndsAt" TIMESTAMP(3),
    "recoveryHash" TEXT,
    "recoveries" INTEGER NOT NULL DEFAULT 0,
    "copyRevision" INTEGER NOT NULL DEFAULT 0,
    "copy" TEXT,

    CONSTRAINT "BackboneWallet_pkey" PRIMARY KEY ("address")
);

-- CreateTable
CREATE TABLE "BackboneWrongPins" (
    "codeId" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "lockedUntil" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "BackboneWrongPins_pkey" PRIMARY KEY ("codeId")
);

-- CreateTable
CREATE TABLE "Contact" (
    "seq" INTEGER NOT NULL,
    "identityId" INTEGER NOT NULL,
    "peer" TEXT NOT NULL,
    "relationshipId" TEXT NOT NULL,
    "status" TEXT,
    "reference" TEXT,
    "searchReference" TEXT COLLATE "C",
    "searchName" TEXT COLLATE "C",
    "marks" TEXT,
    "copiedEntries" TEXT,
    "replacedBySeq" INTEGER,

    CONSTRAINT "Contact_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "ContactTally" (
    "identityId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "count" INTEGER NOT NULL,

    CONSTRAINT "ContactTally_pkey" PRIMARY KEY ("identityId","kind","key")
);

-- CreateTable
CREATE TABLE "ContactTerm" (
    "contactSeq" INTEGER NOT NULL,
    "searchTerm" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "ContactTerm_pkey" PRIMARY KEY ("contactSeq","searchTerm")
);

-- CreateTable
CREATE TABLE "ContactField" (
    "contactSeq" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "heading" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "searchValue" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "ContactField_pkey" PRIMARY KEY ("contactSeq","position")
);

-- CreateTable
CREATE TABLE "ContactColumn" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "id" TEXT NOT NULL,
    "label" TEXT,

    CONSTRAINT "ContactColumn_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "ContactNote" (
    "seq" SERIAL NOT NULL,
    "id" TEXT NOT NULL,
    "contactSeq" INTEGER NOT NULL,
    "text" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "ContactNote_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "ContactGroup" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "ContactGroup_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "GroupMember" (
    "groupSeq" INTEGER NOT NULL,
    "contactSeq" INTEGER NOT NULL,

    CONSTRAINT "GroupMember_pkey" PRIMARY KEY ("groupSeq","contactSeq")
);

-- CreateTable
CREATE TABLE "ContactConsent" (
    "contactSeq" INTEGER NOT NULL,
    "wordingHash" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "requestId" TEXT NOT NULL,

    CONSTRAINT "ContactConsent_pkey" PRIMARY KEY ("contactSeq","wordingHash")
);

-- CreateTable
CREATE TABLE "ConsentWithdrawal" (
    "contactSeq" INTEGER NOT NULL,
    "wordingHash" TEXT NOT NULL,
    "requestId" TEXT NOT NULL,
    "recordedBy" TEXT,
    "note" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "ConsentWithdrawal_pkey" PRIMARY KEY ("contactSeq","wordingHash","requestId")
);

-- CreateTable
CREATE TABLE "Reconnection" (
    "contactSeq" INTEGER NOT NULL,
    "templateId" TEXT NOT NULL,

    CONSTRAINT "Reconnection_pkey" PRIMARY KEY ("contactSeq")
);

-- CreateTable
CREATE TABLE "BackboneFault" (
    "identityId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "since" TIMESTAMP(3) NOT NULL,
    "until" TIMESTAMP(3),

    CONSTRAINT "BackboneFault_pkey" PRIMARY KEY ("identityId","kind","subject")
);

-- CreateTable
CREATE TABLE "Email" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "peer" TEXT,
    "listSeq" INTEGER,
    "row" INTEGER,
    "status" TEXT NOT NULL,
    "reason" TEXT,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "runAt" TIMESTAMP(3) NOT NULL,
    "addressKey" TEXT,
    "sentAt" TIMESTAMP(3),
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Email_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "EmailStop" (
    "addressKey" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "EmailStop_pkey" PRIMARY KEY ("addressKey")
);

-- CreateTable
CREATE TABLE "FormParticipant" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "formId" TEXT NOT NULL,
    "peer" TEXT NOT NULL,
    "requestId" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "marks" TEXT NOT NULL,
    "askedAt" TIMESTAMP(3) NOT NULL,
    "dueAt" TIMESTAMP(3),
    "remindedAt" TIMESTAMP(3),
    "wasAutoReminded" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "FormParticipant_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "FormTally" (
    "identityId" INTEGER NOT NULL,
    "formId" TEXT NOT NULL,
    "mark" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "sum" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "FormTally_pkey" PRIMARY KEY ("identityId","formId","mark")
);

-- CreateTable
CREATE TABLE "Organisation" (
    "identityId" INTEGER NOT NULL,
    "nameAttributeId" TEXT,
    "details" TEXT NOT NULL,
    "logo" TEXT,
    "logoHash" TEXT,
    "thumbnail" TEXT,

    CONSTRAINT "Organisation_pkey" PRIMARY KEY ("identityId")
);

-- CreateTable
CREATE TABLE "Tombstone" (
    "identityId" INTEGER NOT NULL,
    "subject" TEXT NOT NULL,
    "addressHash" TEXT,
    "erasedAt" TIMESTAMP(3) NOT NULL,
    "isDue" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Tombstone_pkey" PRIMARY KEY ("identityId","subject")
);

-- CreateTable
CREATE TABLE "SyncPosition" (
    "identityId" INTEGER NOT NULL,
    "runIndex" INTEGER,
    "runAt" TIMESTAMP(3),
    "missedRuns" INTEGER NOT NULL DEFAULT 0,
    "missedRunsAt" TIMESTAMP(3),
    "restoredAt" TIMESTAMP(3),

    CONSTRAINT "SyncPosition_pkey" PRIMARY KEY ("identityId")
);

-- CreateTable
CREATE TABLE "Retention" (
    "identityId" INTEGER NOT NULL,
    "rejectedApplicantDays" INTEGER,
    "expiredInvitationDays" INTEGER,
    "clock" TIMESTAMP(3),
    "clockDoubtedAt" TIMESTAMP(3),

    CONSTRAINT "Retention_pkey" PRIMARY KEY ("identityId")
);

-- CreateTable
CREATE TABLE "QueueEntry" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "previous" TEXT,
    "withdrawal" TEXT,
    "peer" TEXT,
    "assignee" TEXT,
    "isDone" BOOLEAN NOT NULL DEFAULT false,
    "doneAt" TIMESTAMP(3),
    "doneBy" TEXT,
    "readBy" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "QueueEntry_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "MailAuthor" (
    "identityId" INTEGER NOT NULL,
    "messageId" TEXT NOT NULL,
    "peer" TEXT NOT NULL,
    "actor" TEXT NOT NULL,

    CONSTRAINT "MailAuthor_pkey" PRIMARY KEY ("identityId","messageId")
);

-- CreateTable
CREATE TABLE "ProjectionCursor" (
    "identityId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "stage" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "eventSeq" INTEGER NOT NULL,

    CONSTRAINT "ProjectionCursor_pkey" PRIMARY KEY ("identityId","name")
);

-- CreateTable
CREATE TABLE "Sending" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "id" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "formId" TEXT,
    "content" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "total" INTEGER NOT NULL,
    "actor" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "completedAt" TIMESTAMP(3),

    CONSTRAINT "Sending_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "SendingRecipient" (
    "sendingSeq" INTEGER NOT NULL,
    "contactSeq" INTEGER NOT NULL,
    "status" TEXT NOT NULL,
    "reason" TEXT,
    "subject" TEXT,

    CONSTRAINT "SendingRecipient_pkey" PRIMARY KEY ("sendingSeq","contactSeq")
);

-- CreateTable
CREATE TABLE "SendingDocument" (
    "seq" SERIAL NOT NULL,
    "sendingSeq" INTEGER NOT NULL,
    "filename" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "status" TEXT NOT NULL,
    "content" BYTEA,

    CONSTRAINT "SendingDocument_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "SendingCopy" (
    "documentSeq" INTEGER NOT NULL,
    "contactSeq" INTEGER NOT NULL,
    "sendingSeq" INTEGER NOT NULL,
    "fileId" TEXT,

    CONSTRAINT "SendingCopy_pkey" PRIMARY KEY ("documentSeq","contactSeq")
);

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

-- CreateIndex
CREATE INDEX "Invitation_listSeq_isRenewing_idx" ON "Invitation"("listSeq", "isRenewing");

-- AddForeignKey
ALTER TABLE "ContactTerm" ADD CONSTRAINT "ContactTerm_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact"("seq") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ContactField" ADD CONSTRAINT "ContactField_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact"("seq") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ContactNote" ADD CONSTRAINT "ContactNote_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact"("seq") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "GroupMember" ADD CONSTRAINT "GroupMember_groupSeq_fkey" FOREIGN KEY ("groupSeq") REFERENCES "ContactGroup"("seq") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "GroupMember" ADD CONSTRAINT "GroupMember_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact"("seq") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ContactConsent" ADD CONSTRAINT "ContactConsent_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact"("seq") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ConsentWithdrawal" ADD CONSTRAINT "ConsentWithdrawal_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact"("seq") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Reconnection" ADD CONSTRAINT "Reconnection_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact"("seq") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Email" ADD CONSTRAINT "Email_listSeq_row_fkey" FOREIGN KEY ("listSeq", "row") REFERENCES "Invitation"("listSeq", "row") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SendingRecipient" ADD CONSTRAINT "SendingRecipient_sendingSeq_fkey" FOREIGN KEY ("sendingSeq") REFERENCES "Sending"("seq") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SendingRecipient" ADD CONSTRAINT "SendingRecipient_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact"("seq") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SendingDocument" ADD CONSTRAINT "SendingDocument_sendingSeq_fkey" FOREIGN KEY ("sendingSeq") REFERENCES "Sending"("seq") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SendingCopy" ADD CONSTRAINT "SendingCopy_documentSeq_fkey" FOREIGN KEY ("documentSeq") REFERENCES "SendingDocument"("seq") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SendingCopy" ADD CONSTRAINT "SendingCopy_contactSeq_fkey" FOREIGN KEY ("contactSeq") REFERENCES "Contact"("seq") ON DELETE CASCADE ON UPDATE CASCADE;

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
