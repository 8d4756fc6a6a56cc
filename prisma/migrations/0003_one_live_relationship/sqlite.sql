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
