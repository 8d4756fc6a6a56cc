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
CREATE TABLE "Organisation" (
    "identityId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "nameAttributeId" TEXT,
    "details" TEXT NOT NULL,
    "logo" TEXT,
    "logoHash" TEXT,
    "thumbnail" TEXT
);

-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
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
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;

-- CreateIndex
CREATE INDEX "Message_identityId_attachments_idx" ON "Message"("identityId", "attachments");

-- CreateIndex
CREATE INDEX "File_identityId_createdBy_idx" ON "File"("identityId", "createdBy");

-- CreateIndex
CREATE INDEX "Job_identityId_runAt_idx" ON "Job"("identityId", "runAt");
