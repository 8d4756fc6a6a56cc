-- AlterTable
ALTER TABLE "SyncItem" ADD COLUMN     "claim" TEXT,
ADD COLUMN     "openTries" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "peer" TEXT,
ADD COLUMN     "sentAt" TIMESTAMP(3);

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
CREATE TABLE "Organisation" (
    "identityId" INTEGER NOT NULL,
    "nameAttributeId" TEXT,
    "details" TEXT NOT NULL,
    "logo" TEXT,
    "logoHash" TEXT,
    "thumbnail" TEXT,

    CONSTRAINT "Organisation_pkey" PRIMARY KEY ("identityId")
);

-- CreateIndex
CREATE INDEX "Message_identityId_attachments_idx" ON "Message"("identityId", "attachments");

-- CreateIndex
CREATE INDEX "File_identityId_createdBy_idx" ON "File"("identityId", "createdBy");

-- CreateIndex
CREATE INDEX "Job_identityId_runAt_idx" ON "Job"("identityId", "runAt");
