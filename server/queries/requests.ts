import { requestItemSchema } from "@/protocol/content/request-items";
import { responseItemSchema } from "@/protocol/content/responses";
import { requestStatusSchema } from "@/server/core/object-schemas";
import { presentRequest } from "@/server/core/requests/get";
import { columnsOf, flag } from "./fields";
import { defineList, restrict } from "./list";
import { typeNames } from "./values";

const { column, optional, within, inJson } = columnsOf<"Request">();

const itemTypes = typeNames(requestItemSchema);
const answerTypes = typeNames(responseItemSchema);

const requestList = defineList({
  fields: {
    id: column("id"),
    peer: column("peer"),
    createdAt: column("createdAt", "date"),
    status: column("status", requestStatusSchema.options),
    wasAutomaticallyDecided: flag({ decidedByRule: { not: null } }),
    "content.expiresAt": optional("expiresAt", "date"),
    "content.items.@type": within("itemTypes", [...itemTypes, "RequestItemGroup"]),
    "content.items.items.@type": inJson("content", itemTypes),
    "source.type": optional("sourceType", ["Message", "RelationshipTemplate"]),
    "source.reference": optional("sourceReference"),
    "response.createdAt": optional("responseCreatedAt", "date"),
    "response.source.type": optional("responseSourceType", ["Message", "Relationship"]),
    "response.source.reference": optional("responseSourceReference"),
    "response.content.result": optional("responseResult", ["Accepted", "Rejected"]),
    "response.content.items.@type": within("responseItemTypes", [
      ...answerTypes,
      "ResponseItemGroup",
    ]),
    "response.content.items.items.@type": within("responseGroupItemTypes", answerTypes),
  },
  find: (db, query) => db.request.findMany(query),
  present: (row) => presentRequest(row),
});

export const outgoingRequestList = restrict(requestList, { isOwn: true });
export const incomingRequestList = restrict(requestList, { isOwn: false });
