import { relationshipStatusSchema } from "../objects";
import { presentRelationship } from "../relationships/get";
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
