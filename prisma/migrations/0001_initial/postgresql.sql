-- CreateTable
CREATE TABLE "Attribute" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "id" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "content" TEXT NOT NULL,
    "owner" TEXT NOT NULL,
    "valueType" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "key" TEXT,
    "confidentiality" TEXT,
    "isTechnical" BOOLEAN,
    "peer" TEXT,
    "sourceReference" TEXT,
    "initialAttributePeer" TEXT,
    "succeeds" TEXT,
    "succeededBy" TEXT,
    "lineage" TEXT,
    "deletionStatus" TEXT,
    "deletionDate" TIMESTAMP(3),
    "numberOfForwards" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Attribute_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "Forwarding" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "attributeId" TEXT NOT NULL,
    "peer" TEXT NOT NULL,
    "sourceReference" TEXT NOT NULL,
    "sharedAt" TIMESTAMP(3) NOT NULL,
    "deletionStatus" TEXT,
    "deletionDate" TIMESTAMP(3),

    CONSTRAINT "Forwarding_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "Notification" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "id" TEXT NOT NULL,
    "peer" TEXT NOT NULL,
    "messageId" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Notification_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "passwordHash" TEXT,
    "oidcSubject" TEXT,
    "sealedTotpSecret" TEXT,
    "totpStep" INTEGER,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "lastSignInAt" TIMESTAMP(3),

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Session" (
    "tokenHash" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("tokenHash")
);

-- CreateTable
CREATE TABLE "PasswordLink" (
    "tokenHash" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "PasswordLink_pkey" PRIMARY KEY ("tokenHash")
);

-- CreateTable
CREATE TABLE "SignInThrottle" (
    "keyHash" TEXT NOT NULL,
    "failures" INTEGER NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "SignInThrottle_pkey" PRIMARY KEY ("keyHash")
);

-- CreateTable
CREATE TABLE "ApiKey" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "keyHash" TEXT NOT NULL,
    "hint" TEXT NOT NULL,
    "scopes" TEXT NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "expiresAt" TIMESTAMP(3),
    "revokedAt" TIMESTAMP(3),
    "lastUsedAt" TIMESTAMP(3),

    CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "seq" SERIAL NOT NULL,
    "at" TIMESTAMP(3) NOT NULL,
    "actor" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "subject" TEXT,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "ServerSecret" (
    "name" TEXT NOT NULL,
    "sealedValue" TEXT NOT NULL,

    CONSTRAINT "ServerSecret_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "BackboneIdentity" (
    "address" TEXT NOT NULL,
    "deviceId" TEXT NOT NULL,
    "username" TEXT NOT NULL,
    "passwordHash" TEXT NOT NULL,
    "failedLogins" INTEGER NOT NULL DEFAULT 0,
    "lockedUntil" TIMESTAMP(3),
    "datawalletVersion" INTEGER,
    "isToBeDeleted" BOOLEAN NOT NULL DEFAULT false,
    "storedBytes" BIGINT NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "BackboneIdentity_pkey" PRIMARY KEY ("address")
);

-- CreateTable
CREATE TABLE "BackboneChallenge" (
    "id" TEXT NOT NULL,
    "createdBy" TEXT,
    "createdByDevice" TEXT,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "BackboneChallenge_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BackboneDeletionProcess" (
    "id" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "gracePeriodEndsAt" TIMESTAMP(3) NOT NULL,
    "cancelledAt" TIMESTAMP(3),

    CONSTRAINT "BackboneDeletionProcess_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BackboneTemplate" (
    "id" TEXT NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdByDevice" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "expiresAt" TIMESTAMP(3),
    "maxNumberOfAllocations" INTEGER,
    "allocations" INTEGER NOT NULL DEFAULT 0,
    "forIdentity" TEXT,
    "passwordHash" TEXT,
    "size" INTEGER NOT NULL,
    "content" TEXT NOT NULL,

    CONSTRAINT "BackboneTemplate_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BackboneToken" (
    "id" TEXT NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdByDevice" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,
    "forIdentity" TEXT,
    "passwordHash" TEXT,
    "wrongPasswords" INTEGER NOT NULL DEFAULT 0,
    "size" INTEGER NOT NULL,
    "content" TEXT NOT NULL,

    CONSTRAINT "BackboneToken_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BackboneAllocation" (
    "objectId" TEXT NOT NULL,
    "address" TEXT NOT NULL,

    CONSTRAINT "BackboneAllocation_pkey" PRIMARY KEY ("objectId","address")
);

-- CreateTable
CREATE TABLE "BackboneRelationship" (
    "seq" SERIAL NOT NULL,
    "id" TEXT NOT NULL,
    "templateId" TEXT NOT NULL,
    "requestor" TEXT NOT NULL,
    "templator" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "auditLog" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "erasedAt" TIMESTAMP(3),
    "size" INTEGER NOT NULL,
    "creationContent" TEXT NOT NULL,
    "creationResponseContent" TEXT,

    CONSTRAINT "BackboneRelationship_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "BackboneMessage" (
    "seq" SERIAL NOT NULL,
    "id" TEXT NOT NULL,
    "relationshipId" TEXT NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdByDevice" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "position" INTEGER NOT NULL,
    "recipient" TEXT NOT NULL,
    "receivedAt" TIMESTAMP(3),
    "receivedByDevice" TEXT,
    "encryptedKey" TEXT NOT NULL,
    "attachments" TEXT,
    "size" INTEGER NOT NULL,
    "body" TEXT NOT NULL,

    CONSTRAINT "BackboneMessage_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "BackboneFile" (
    "id" TEXT NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdByDevice" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,
    "owner" TEXT NOT NULL,
    "ownerSignature" TEXT NOT NULL,
    "ownershipTokenHash" TEXT NOT NULL,
    "ownershipIsLocked" BOOLEAN NOT NULL DEFAULT false,
    "cipherHash" TEXT NOT NULL,
    "cipherSize" INTEGER NOT NULL,
    "size" INTEGER NOT NULL,
    "encryptedProperties" TEXT NOT NULL,
    "content" BYTEA NOT NULL,

    CONSTRAINT "BackboneFile_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BackboneEvent" (
    "seq" SERIAL NOT NULL,
    "id" TEXT NOT NULL,
    "owner" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "payload" TEXT NOT NULL,
    "relationshipId" TEXT,
    "isHeld" BOOLEAN NOT NULL DEFAULT false,
    "errorCount" INTEGER NOT NULL DEFAULT 0,
    "syncRunId" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "BackboneEvent_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "BackboneSyncRun" (
    "owner" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "type" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,
    "isFinalized" BOOLEAN NOT NULL,

    CONSTRAINT "BackboneSyncRun_pkey" PRIMARY KEY ("owner")
);

-- CreateTable
CREATE TABLE "BackboneSecret" (
    "name" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "BackboneSecret_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Identity" (
    "id" SERIAL NOT NULL,
    "slot" TEXT NOT NULL,
    "name" TEXT,
    "address" TEXT NOT NULL,
    "backboneUrl" TEXT NOT NULL,
    "sealedSecrets" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "readyAt" TIMESTAMP(3),
    "lastSyncAt" TIMESTAMP(3),

    CONSTRAINT "Identity_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Template" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "id" TEXT NOT NULL,
    "isOwn" BOOLEAN NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdByDevice" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "expiresAt" TIMESTAMP(3),
    "maxNumberOfAllocations" INTEGER,
    "allocationsExhaustedAt" TIMESTAMP(3),
    "forIdentity" TEXT,
    "passwordDigest" TEXT,
    "passwordIsPin" BOOLEAN,
    "passwordLocationIndicator" TEXT,
    "title" TEXT,
    "content" TEXT NOT NULL,
    "sealedSecrets" TEXT NOT NULL,
    "formId" TEXT,
    "autoAccept" BOOLEAN NOT NULL DEFAULT false,
    "isPersonal" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Template_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "Relationship" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "id" TEXT NOT NULL,
    "templateId" TEXT NOT NULL,
    "peer" TEXT NOT NULL,
    "peerPublicKey" TEXT NOT NULL,
    "isInitiator" BOOLEAN NOT NULL,
    "status" TEXT NOT NULL,
    "creationContent" TEXT NOT NULL,
    "auditLog" TEXT NOT NULL,
    "peerDeletionStatus" TEXT,
    "peerDeletionDate" TIMESTAMP(3),
    "peerName" TEXT,
    "searchName" TEXT COLLATE "C",
    "searchSurname" TEXT COLLATE "C",
    "sealedKeys" TEXT NOT NULL,
    "counter" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "updatedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Relationship_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "Message" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "id" TEXT NOT NULL,
    "isOwn" BOOLEAN NOT NULL,
    "peer" TEXT NOT NULL,
    "relationshipId" TEXT NOT NULL,
    "furtherRecipients" TEXT,
    "createdBy" TEXT NOT NULL,
    "createdByDevice" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "wasReadAt" TIMESTAMP(3),
    "recipients" TEXT NOT NULL,
    "attachments" TEXT,
    "contentType" TEXT NOT NULL,
    "subject" TEXT,
    "body" TEXT,
    "content" TEXT NOT NULL,

    CONSTRAINT "Message_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "Request" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "id" TEXT NOT NULL,
    "isOwn" BOOLEAN NOT NULL,
    "peer" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "expiresAt" TIMESTAMP(3),
    "dueAt" TIMESTAMP(3),
    "title" TEXT,
    "content" TEXT NOT NULL,
    "itemTypes" TEXT NOT NULL,
    "sourceType" TEXT,
    "sourceReference" TEXT,
    "response" TEXT,
    "responseCreatedAt" TIMESTAMP(3),
    "responseResult" TEXT,
    "responseSourceType" TEXT,
    "responseSourceReference" TEXT,
    "responseItemTypes" TEXT,
    "responseGroupItemTypes" TEXT,
    "decidedByRule" TEXT,
    "formId" TEXT,

    CONSTRAINT "Request_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "File" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "id" TEXT NOT NULL,
    "isOwn" BOOLEAN NOT NULL,
    "owner" TEXT NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdByDevice" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,
    "filename" TEXT NOT NULL,
    "filesize" INTEGER NOT NULL,
    "mimetype" TEXT NOT NULL,
    "title" TEXT,
    "description" TEXT,
    "tags" TEXT,
    "ownershipTokenDigest" TEXT,
    "ownershipIsLocked" BOOLEAN NOT NULL DEFAULT false,
    "sealedSecrets" TEXT NOT NULL,

    CONSTRAINT "File_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "Token" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "id" TEXT NOT NULL,
    "isOwn" BOOLEAN NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdByDevice" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,
    "forIdentity" TEXT,
    "passwordDigest" TEXT,
    "passwordIsPin" BOOLEAN,
    "passwordLocationIndicator" TEXT,
    "sealedSecrets" TEXT NOT NULL,

    CONSTRAINT "Token_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "IdentityMetadata" (
    "identityId" INTEGER NOT NULL,
    "reference" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "IdentityMetadata_pkey" PRIMARY KEY ("identityId","reference","key")
);

-- CreateTable
CREATE TABLE "Event" (
    "seq" SERIAL NOT NULL,
    "id" TEXT NOT NULL,
    "identityId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "data" TEXT NOT NULL,
    "peer" TEXT,
    "subject" TEXT,
    "actor" TEXT NOT NULL,
    "correlationId" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Event_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "Job" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "peer" TEXT NOT NULL,
    "sealedPayload" TEXT NOT NULL,
    "isOwed" BOOLEAN NOT NULL,
    "isInDoubt" BOOLEAN NOT NULL,
    "callKey" TEXT,
    "runAt" TIMESTAMP(3) NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "lastError" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Job_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "SyncItem" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "type" TEXT NOT NULL,
    "payload" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "retryAt" TIMESTAMP(3),

    CONSTRAINT "SyncItem_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "SetAside" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "peer" TEXT,
    "code" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "content" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "SetAside_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "DeliveryTarget" (
    "id" TEXT NOT NULL,
    "identityId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "configKey" TEXT,
    "status" TEXT NOT NULL,
    "triggers" TEXT NOT NULL,
    "sealedSettings" TEXT NOT NULL,
    "sealedSigningSecrets" TEXT NOT NULL,
    "cursor" INTEGER NOT NULL,
    "restsUntil" TIMESTAMP(3),
    "lastError" TEXT,
    "lastDeliveredAt" TIMESTAMP(3),
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "DeliveryTarget_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Delivery" (
    "id" SERIAL NOT NULL,
    "targetId" TEXT NOT NULL,
    "eventSeq" INTEGER,
    "trigger" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "failures" INTEGER NOT NULL,
    "nextAttemptAt" TIMESTAMP(3),
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Delivery_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DeliveryAttempt" (
    "id" SERIAL NOT NULL,
    "deliveryId" INTEGER NOT NULL,
    "startedAt" TIMESTAMP(3) NOT NULL,
    "durationMs" INTEGER NOT NULL,
    "httpStatus" INTEGER,
    "answer" TEXT,
    "error" TEXT,

    CONSTRAINT "DeliveryAttempt_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AutomationRule" (
    "id" TEXT NOT NULL,
    "identityId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "enabled" BOOLEAN NOT NULL,
    "position" INTEGER NOT NULL,
    "requestConfig" TEXT NOT NULL,
    "responseConfig" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "AutomationRule_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AutomationPreset" (
    "identityId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,

    CONSTRAINT "AutomationPreset_pkey" PRIMARY KEY ("identityId","name")
);

-- CreateTable
CREATE TABLE "Form" (
    "id" TEXT NOT NULL,
    "identityId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "content" TEXT NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "updatedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Form_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "InvitationList" (
    "seq" SERIAL NOT NULL,
    "identityId" INTEGER NOT NULL,
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "formId" TEXT,
    "status" TEXT NOT NULL,
    "recipe" TEXT NOT NULL,
    "letter" TEXT NOT NULL,
    "pinLength" INTEGER,
    "autoAccept" BOOLEAN NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,
    "round" INTEGER NOT NULL DEFAULT 1,
    "retryAt" TIMESTAMP(3),
    "error" TEXT,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "InvitationList_pkey" PRIMARY KEY ("seq")
);

-- CreateTable
CREATE TABLE "Invitation" (
    "listSeq" INTEGER NOT NULL,
    "row" INTEGER NOT NULL,
    "cells" TEXT NOT NULL,
    "searchText" TEXT COLLATE "C" NOT NULL,
    "isSkipped" BOOLEAN NOT NULL,
    "round" INTEGER NOT NULL DEFAULT 1,
    "templateSeq" INTEGER,

    CONSTRAINT "Invitation_pkey" PRIMARY KEY ("listSeq","row")
);

-- CreateTable
CREATE TABLE "IdempotentCall" (
    "identityId" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "attempt" TEXT NOT NULL,
    "correlationId" TEXT,
    "hasWritten" BOOLEAN NOT NULL DEFAULT false,
    "sealedAnswer" TEXT,
    "mentions" TEXT,
    "isErased" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "IdempotentCall_pkey" PRIMARY KEY ("identityId","key")
);

-- CreateTable
CREATE TABLE "SyncReport" (
    "identityId" INTEGER NOT NULL,
    "eventSeq" INTEGER NOT NULL,

    CONSTRAINT "SyncReport_pkey" PRIMARY KEY ("identityId")
);

-- CreateIndex
CREATE INDEX "Attribute_identityId_seq_idx" ON "Attribute"("identityId", "seq");

-- CreateIndex
CREATE INDEX "Attribute_identityId_peer_seq_idx" ON "Attribute"("identityId", "peer", "seq");

-- CreateIndex
CREATE INDEX "Attribute_identityId_kind_seq_idx" ON "Attribute"("identityId", "kind", "seq");

-- CreateIndex
CREATE INDEX "Attribute_identityId_valueType_seq_idx" ON "Attribute"("identityId", "valueType", "seq");

-- CreateIndex
CREATE INDEX "Attribute_identityId_key_seq_idx" ON "Attribute"("identityId", "key", "seq");

-- CreateIndex
CREATE INDEX "Attribute_identityId_sourceReference_idx" ON "Attribute"("identityId", "sourceReference");

-- CreateIndex
CREATE INDEX "Attribute_identityId_lineage_idx" ON "Attribute"("identityId", "lineage");

-- CreateIndex
CREATE INDEX "Attribute_deletionStatus_deletionDate_idx" ON "Attribute"("deletionStatus", "deletionDate");

-- CreateIndex
CREATE UNIQUE INDEX "Attribute_identityId_id_key" ON "Attribute"("identityId", "id");

-- CreateIndex
CREATE INDEX "Forwarding_identityId_peer_seq_idx" ON "Forwarding"("identityId", "peer", "seq");

-- CreateIndex
CREATE INDEX "Forwarding_identityId_attributeId_seq_idx" ON "Forwarding"("identityId", "attributeId", "seq");

-- CreateIndex
CREATE UNIQUE INDEX "Forwarding_identityId_attributeId_peer_key" ON "Forwarding"("identityId", "attributeId", "peer");

-- CreateIndex
CREATE UNIQUE INDEX "Notification_identityId_peer_id_key" ON "Notification"("identityId", "peer", "id");

-- CreateIndex
CREATE UNIQUE INDEX "User_name_key" ON "User"("name");

-- CreateIndex
CREATE UNIQUE INDEX "User_oidcSubject_key" ON "User"("oidcSubject");

-- CreateIndex
CREATE INDEX "Session_userId_idx" ON "Session"("userId");

-- CreateIndex
CREATE INDEX "PasswordLink_userId_idx" ON "PasswordLink"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "ApiKey_keyHash_key" ON "ApiKey"("keyHash");

-- CreateIndex
CREATE INDEX "AuditEntry_at_idx" ON "AuditEntry"("at");

-- CreateIndex
CREATE UNIQUE INDEX "BackboneIdentity_username_key" ON "BackboneIdentity"("username");

-- CreateIndex
CREATE INDEX "BackboneChallenge_expiresAt_idx" ON "BackboneChallenge"("expiresAt");

-- CreateIndex
CREATE INDEX "BackboneDeletionProcess_address_idx" ON "BackboneDeletionProcess"("address");

-- CreateIndex
CREATE INDEX "BackboneDeletionProcess_status_gracePeriodEndsAt_idx" ON "BackboneDeletionProcess"("status", "gracePeriodEndsAt");

-- CreateIndex
CREATE INDEX "BackboneTemplate_createdBy_idx" ON "BackboneTemplate"("createdBy");

-- CreateIndex
CREATE INDEX "BackboneTemplate_allocations_expiresAt_idx" ON "BackboneTemplate"("allocations", "expiresAt");

-- CreateIndex
CREATE INDEX "BackboneToken_createdBy_idx" ON "BackboneToken"("createdBy");

-- CreateIndex
CREATE INDEX "BackboneToken_expiresAt_idx" ON "BackboneToken"("expiresAt");

-- CreateIndex
CREATE INDEX "BackboneAllocation_address_idx" ON "BackboneAllocation"("address");

-- CreateIndex
CREATE UNIQUE INDEX "BackboneRelationship_id_key" ON "BackboneRelationship"("id");

-- CreateIndex
CREATE INDEX "BackboneRelationship_requestor_templator_idx" ON "BackboneRelationship"("requestor", "templator");

-- CreateIndex
CREATE INDEX "BackboneRelationship_templator_idx" ON "BackboneRelationship"("templator");

-- CreateIndex
CREATE INDEX "BackboneRelationship_erasedAt_idx" ON "BackboneRelationship"("erasedAt");

-- CreateIndex
CREATE INDEX "BackboneMessage_relationshipId_recipient_receivedAt_idx" ON "BackboneMessage"("relationshipId", "recipient", "receivedAt");

-- CreateIndex
CREATE INDEX "BackboneMessage_createdBy_seq_idx" ON "BackboneMessage"("createdBy", "seq");

-- CreateIndex
CREATE INDEX "BackboneMessage_recipient_seq_idx" ON "BackboneMessage"("recipient", "seq");

-- CreateIndex
CREATE UNIQUE INDEX "BackboneMessage_id_recipient_key" ON "BackboneMessage"("id", "recipient");

-- CreateIndex
CREATE INDEX "BackboneFile_owner_idx" ON "BackboneFile"("owner");

-- CreateIndex
CREATE INDEX "BackboneFile_expiresAt_idx" ON "BackboneFile"("expiresAt");

-- CreateIndex
CREATE INDEX "BackboneEvent_owner_seq_idx" ON "BackboneEvent"("owner", "seq");

-- CreateIndex
CREATE INDEX "BackboneEvent_relationshipId_idx" ON "BackboneEvent"("relationshipId");

-- CreateIndex
CREATE UNIQUE INDEX "Identity_slot_key" ON "Identity"("slot");

-- CreateIndex
CREATE UNIQUE INDEX "Identity_address_key" ON "Identity"("address");

-- CreateIndex
CREATE INDEX "Template_identityId_isOwn_isPersonal_seq_idx" ON "Template"("identityId", "isOwn", "isPersonal", "seq");

-- CreateIndex
CREATE INDEX "Template_identityId_createdBy_seq_idx" ON "Template"("identityId", "createdBy", "seq");

-- CreateIndex
CREATE INDEX "Template_identityId_forIdentity_idx" ON "Template"("identityId", "forIdentity");

-- CreateIndex
CREATE INDEX "Template_identityId_formId_seq_idx" ON "Template"("identityId", "formId", "seq");

-- CreateIndex
CREATE UNIQUE INDEX "Template_identityId_id_key" ON "Template"("identityId", "id");

-- CreateIndex
CREATE INDEX "Relationship_identityId_seq_idx" ON "Relationship"("identityId", "seq");

-- CreateIndex
CREATE INDEX "Relationship_identityId_peer_seq_idx" ON "Relationship"("identityId", "peer", "seq");

-- CreateIndex
CREATE INDEX "Relationship_identityId_status_seq_idx" ON "Relationship"("identityId", "status", "seq");

-- CreateIndex
CREATE INDEX "Relationship_identityId_templateId_seq_idx" ON "Relationship"("identityId", "templateId", "seq");

-- CreateIndex
CREATE INDEX "Relationship_identityId_templateId_status_seq_idx" ON "Relationship"("identityId", "templateId", "status", "seq");

-- CreateIndex
CREATE INDEX "Relationship_identityId_searchName_idx" ON "Relationship"("identityId", "searchName");

-- CreateIndex
CREATE INDEX "Relationship_identityId_searchSurname_idx" ON "Relationship"("identityId", "searchSurname");

-- CreateIndex
CREATE UNIQUE INDEX "Relationship_identityId_id_key" ON "Relationship"("identityId", "id");

-- CreateIndex
CREATE INDEX "Message_identityId_seq_idx" ON "Message"("identityId", "seq");

-- CreateIndex
CREATE INDEX "Message_identityId_peer_seq_idx" ON "Message"("identityId", "peer", "seq");

-- CreateIndex
CREATE INDEX "Message_identityId_contentType_isOwn_seq_idx" ON "Message"("identityId", "contentType", "isOwn", "seq");

-- CreateIndex
CREATE INDEX "Message_identityId_contentType_isOwn_wasReadAt_seq_idx" ON "Message"("identityId", "contentType", "isOwn", "wasReadAt", "seq");

-- CreateIndex
CREATE INDEX "Message_identityId_furtherRecipients_idx" ON "Message"("identityId", "furtherRecipients");

-- CreateIndex
CREATE UNIQUE INDEX "Message_identityId_id_key" ON "Message"("identityId", "id");

-- CreateIndex
CREATE INDEX "Request_identityId_isOwn_seq_idx" ON "Request"("identityId", "isOwn", "seq");

-- CreateIndex
CREATE INDEX "Request_identityId_isOwn_status_seq_idx" ON "Request"("identityId", "isOwn", "status", "seq");

-- CreateIndex
CREATE INDEX "Request_identityId_peer_seq_idx" ON "Request"("identityId", "peer", "seq");

-- CreateIndex
CREATE INDEX "Request_identityId_sourceReference_seq_idx" ON "Request"("identityId", "sourceReference", "seq");

-- CreateIndex
CREATE INDEX "Request_identityId_formId_seq_idx" ON "Request"("identityId", "formId", "seq");

-- CreateIndex
CREATE INDEX "Request_identityId_dueAt_idx" ON "Request"("identityId", "dueAt");

-- CreateIndex
CREATE UNIQUE INDEX "Request_identityId_id_key" ON "Request"("identityId", "id");

-- CreateIndex
CREATE INDEX "File_identityId_isOwn_seq_idx" ON "File"("identityId", "isOwn", "seq");

-- CreateIndex
CREATE INDEX "File_identityId_owner_idx" ON "File"("identityId", "owner");

-- CreateIndex
CREATE UNIQUE INDEX "File_identityId_id_key" ON "File"("identityId", "id");

-- CreateIndex
CREATE INDEX "Token_identityId_isOwn_seq_idx" ON "Token"("identityId", "isOwn", "seq");

-- CreateIndex
CREATE INDEX "Token_identityId_createdBy_idx" ON "Token"("identityId", "createdBy");

-- CreateIndex
CREATE INDEX "Token_identityId_forIdentity_idx" ON "Token"("identityId", "forIdentity");

-- CreateIndex
CREATE UNIQUE INDEX "Token_identityId_id_key" ON "Token"("identityId", "id");

-- CreateIndex
CREATE INDEX "Event_identityId_seq_idx" ON "Event"("identityId", "seq");

-- CreateIndex
CREATE INDEX "Event_identityId_name_seq_idx" ON "Event"("identityId", "name", "seq");

-- CreateIndex
CREATE INDEX "Event_identityId_peer_seq_idx" ON "Event"("identityId", "peer", "seq");

-- CreateIndex
CREATE INDEX "Job_identityId_subject_idx" ON "Job"("identityId", "subject");

-- CreateIndex
CREATE INDEX "Job_identityId_peer_seq_idx" ON "Job"("identityId", "peer", "seq");

-- CreateIndex
CREATE INDEX "SyncItem_identityId_seq_idx" ON "SyncItem"("identityId", "seq");

-- CreateIndex
CREATE INDEX "SetAside_identityId_seq_idx" ON "SetAside"("identityId", "seq");

-- CreateIndex
CREATE INDEX "SetAside_identityId_peer_idx" ON "SetAside"("identityId", "peer");

-- CreateIndex
CREATE UNIQUE INDEX "SetAside_identityId_kind_subject_key" ON "SetAside"("identityId", "kind", "subject");

-- CreateIndex
CREATE UNIQUE INDEX "DeliveryTarget_identityId_configKey_key" ON "DeliveryTarget"("identityId", "configKey");

-- CreateIndex
CREATE INDEX "Delivery_targetId_id_idx" ON "Delivery"("targetId", "id");

-- CreateIndex
CREATE INDEX "Delivery_targetId_status_nextAttemptAt_idx" ON "Delivery"("targetId", "status", "nextAttemptAt");

-- CreateIndex
CREATE UNIQUE INDEX "Delivery_eventSeq_targetId_key" ON "Delivery"("eventSeq", "targetId");

-- CreateIndex
CREATE INDEX "DeliveryAttempt_deliveryId_idx" ON "DeliveryAttempt"("deliveryId");

-- CreateIndex
CREATE UNIQUE INDEX "AutomationRule_identityId_name_key" ON "AutomationRule"("identityId", "name");

-- CreateIndex
CREATE INDEX "Form_identityId_updatedAt_idx" ON "Form"("identityId", "updatedAt");

-- CreateIndex
CREATE INDEX "InvitationList_identityId_seq_idx" ON "InvitationList"("identityId", "seq");

-- CreateIndex
CREATE UNIQUE INDEX "InvitationList_identityId_id_key" ON "InvitationList"("identityId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Invitation_templateSeq_key" ON "Invitation"("templateSeq");

-- CreateIndex
CREATE INDEX "Invitation_listSeq_isSkipped_templateSeq_row_idx" ON "Invitation"("listSeq", "isSkipped", "templateSeq", "row");

-- CreateIndex
CREATE INDEX "IdempotentCall_createdAt_idx" ON "IdempotentCall"("createdAt");

-- AddForeignKey
ALTER TABLE "Forwarding" ADD CONSTRAINT "Forwarding_identityId_attributeId_fkey" FOREIGN KEY ("identityId", "attributeId") REFERENCES "Attribute"("identityId", "id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PasswordLink" ADD CONSTRAINT "PasswordLink_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_targetId_fkey" FOREIGN KEY ("targetId") REFERENCES "DeliveryTarget"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_eventSeq_fkey" FOREIGN KEY ("eventSeq") REFERENCES "Event"("seq") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DeliveryAttempt" ADD CONSTRAINT "DeliveryAttempt_deliveryId_fkey" FOREIGN KEY ("deliveryId") REFERENCES "Delivery"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invitation" ADD CONSTRAINT "Invitation_listSeq_fkey" FOREIGN KEY ("listSeq") REFERENCES "InvitationList"("seq") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invitation" ADD CONSTRAINT "Invitation_templateSeq_fkey" FOREIGN KEY ("templateSeq") REFERENCES "Template"("seq") ON DELETE CASCADE ON UPDATE CASCADE;
