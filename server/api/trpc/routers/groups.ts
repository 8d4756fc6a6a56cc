import { z } from "zod";
import {
  changeMembers,
  changeMembersSchema,
  createGroup,
  deleteGroup,
  groupNameSchema,
  renameGroup,
} from "@/server/features/groups/edit";
import { groupIdSchema, listGroups } from "@/server/features/groups/get";
import { operatorProcedure, router, viewerProcedure } from "../trpc";

const group = { id: groupIdSchema };

export const groupsRouter = router({
  list: viewerProcedure.query(({ ctx }) => listGroups(ctx.core)),

  create: operatorProcedure
    .input(groupNameSchema)
    .mutation(({ ctx, input }) => createGroup(ctx.core, input)),

  rename: operatorProcedure
    .input(groupNameSchema.extend(group))
    .mutation(({ ctx, input }) => renameGroup(ctx.core, input)),

  changeMembers: operatorProcedure
    .meta({ audit: ["id"] })
    .input(changeMembersSchema.extend(group))
    .mutation(({ ctx, input }) => changeMembers(ctx.core, input)),

  delete: operatorProcedure
    .input(z.strictObject(group))
    .mutation(({ ctx, input }) => deleteGroup(ctx.core, input.id)),
});
