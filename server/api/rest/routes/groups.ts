import { z } from "zod";
import {
  changeMembers,
  changeMembersSchema,
  createGroup,
  deleteGroup,
  groupNameSchema,
  renameGroup,
} from "@/server/features/groups/edit";
import { getGroup, groupObject, listGroups } from "@/server/features/groups/get";
import { cursorSchema } from "@/server/queries/paging";
import { routesFor } from "../route";
import { contactPageObject, pageOfContacts } from "./contacts";

const route = routesFor("core:groups");

export const groupRoutes = [
  route.post({
    path: "/Groups",
    summary: "Create a group of contacts",
    body: groupNameSchema,
    result: groupObject,
    creates: true,
    handle: (ctx, { body }) => createGroup(ctx, body),
  }),
  route.get({
    path: "/Groups",
    summary: "List the groups by name",
    result: z.array(groupObject),
    handle: (ctx) => listGroups(ctx),
  }),
  route.get({
    path: "/Groups/{id}",
    summary: "Get a group",
    result: groupObject,
    handle: (ctx, { params }) => getGroup(ctx, params.id),
  }),
  route.patch({
    path: "/Groups/{id}",
    summary: "Rename a group",
    body: groupNameSchema,
    result: groupObject,
    handle: (ctx, { params, body }) => renameGroup(ctx, { id: params.id, ...body }),
  }),
  route.delete({
    path: "/Groups/{id}",
    summary: "Delete a group, but not its contacts",
    handle: (ctx, { params }) => deleteGroup(ctx, params.id),
  }),
  route.get({
    path: "/Groups/{id}/Members",
    summary: "Get a page of members, newest contact first",
    query: z.strictObject({ cursor: cursorSchema }),
    result: contactPageObject,
    async handle(ctx, { params, query }) {
      const { id: groupId } = await getGroup(ctx, params.id);
      return pageOfContacts(ctx, { groupId, ...query });
    },
  }),
  route.patch({
    path: "/Groups/{id}/Members",
    summary: "Add and remove members",
    body: changeMembersSchema,
    result: groupObject,
    handle: (ctx, { params, body }) => changeMembers(ctx, { id: params.id, ...body }),
  }),
];
