/**
 * Brings the console's own tables in step with contacts that were copied. Each contact joins one
 * of the groups, and has an application in Home's queue, which is open while they are Pending.
 */
export const registerStatements = [
  `UPDATE "Contact" SET "status" = 'Pending'
   WHERE "seq" IN (SELECT "seq" FROM "Relationship" WHERE "status" = 'Pending')`,

  `INSERT INTO "GroupMember" ("groupSeq", "contactSeq")
   SELECT (SELECT min("seq") FROM "ContactGroup") + "seq" % (SELECT count(*) FROM "ContactGroup"), "seq"
   FROM "Contact"`,

  `DELETE FROM "QueueEntry"`,
  `INSERT INTO "QueueEntry" ("identityId", "kind", "subject", "peer", "isDone", "createdAt")
   SELECT "identityId", 'application', "id", "peer", "status" <> 'Pending', "createdAt" FROM "Relationship"`,

  `UPDATE "FormTally" SET "count" = (SELECT count(*) FROM "FormParticipant")`,

  `DELETE FROM "ContactTally"`,
  `INSERT INTO "ContactTally" ("identityId", "kind", "key", "count")
   SELECT "identityId", 'status', "status", count(*) FROM "Contact" GROUP BY 1, 3
   UNION ALL
   SELECT "identityId", 'group', "groupSeq", count(*)
   FROM "GroupMember" JOIN "Contact" ON "seq" = "contactSeq" GROUP BY 1, 3
   UNION ALL
   SELECT "identityId", 'consent', "wordingHash" || ' ' || x."status", count(*)
   FROM "ContactConsent" x JOIN "Contact" c ON "seq" = "contactSeq" WHERE c."status" = 'Active' GROUP BY 1, 3`,

  `UPDATE "ProjectionCursor" SET "eventSeq" = (SELECT max("seq") FROM "Event")`,
];
