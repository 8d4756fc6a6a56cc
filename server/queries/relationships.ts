import { relationshipStatusSchema } from "@/server/core/object-schemas";
import { presentRelationship } from "@/server/core/relationships/get";
import { columnsOf } from "./fields";
import { defineList } from "./list";

const { column } = columnsOf<"Relationship">();

export const relationshipList = defineList({
  fields: {
    peer: column("peer"),
    status: column("status", relationshipStatusSchema.options),
    templateId: column("templateId"),
  },
  find: (db, query) => db.relationship.findMany(query),
  present: (row) => presentRelationship(row),
});
