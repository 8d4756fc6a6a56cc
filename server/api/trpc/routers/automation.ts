import { dryRun, dryRunSchema } from "@/server/features/automation/dry-run";
import {
  deleteRule,
  moveRule,
  moveRuleSchema,
  ruleIdSchema,
  saveRule,
  saveRuleSchema,
  switchRule,
  switchRuleSchema,
} from "@/server/features/automation/edit-rules";
import { getAutomation } from "@/server/features/automation/overview";
import { switchPreset, switchPresetSchema } from "@/server/core/automation/presets";
import { adminProcedure, router, viewerProcedure } from "../trpc";

export const automationRouter = router({
  overview: viewerProcedure.query(({ ctx }) => getAutomation(ctx.core)),

  dryRun: viewerProcedure.input(dryRunSchema).query(({ ctx, input }) => dryRun(ctx.core, input)),

  saveRule: adminProcedure
    .meta({ audit: ["name", "enabled"] })
    .input(saveRuleSchema)
    .mutation(({ ctx, input }) => saveRule(ctx.core, input)),

  switchRule: adminProcedure
    .meta({ audit: ["id", "enabled"] })
    .input(switchRuleSchema)
    .mutation(({ ctx, input }) => switchRule(ctx.core, input)),

  moveRule: adminProcedure
    .input(moveRuleSchema)
    .mutation(({ ctx, input }) => moveRule(ctx.core, input)),

  deleteRule: adminProcedure
    .input(ruleIdSchema)
    .mutation(({ ctx, input }) => deleteRule(ctx.core, input)),

  switchPreset: adminProcedure
    .meta({ audit: ["name", "enabled"] })
    .input(switchPresetSchema)
    .mutation(({ ctx, input }) => switchPreset(ctx.core, input)),
});
