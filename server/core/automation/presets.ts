import { z } from "zod";
import { invalidValue } from "@/protocol/content/errors";
import { transact, type Context, type ReadContext } from "../context";
import type { AutomationSettings } from "./settings";
import { presetsByName } from "../lookups";

/** Signalled after a ready-made rule was switched on or off. */
export const PRESETS_CHANGED = "automation-presets";

/** The ready-made rules, under the names that their decisions carry, with the setting of each. */
const settingOf = {
  autoAcceptPendingRelationships: "autoAcceptRelationships",
  AUTO_ACCEPT: "autoAcceptPreset",
  autoDecomposeDeletionProposedRelationships: "autoDecomposeRelationships",
} as const satisfies Record<string, keyof AutomationSettings>;

export type Preset = keyof typeof settingOf;
export const presets = Object.keys(settingOf) as Preset[];

export const switchPresetSchema = z.object({ name: z.enum(presets), enabled: z.boolean() });

export function isConfigured({ settings }: ReadContext, name: Preset): boolean {
  return settings.automation[settingOf[name]];
}

export async function isSwitchedOn(scope: ReadContext, name: Preset): Promise<boolean> {
  if (isConfigured(scope, name)) return true;
  return (await presetsByName(scope, [name])).length > 0;
}

export async function switchPreset(
  ctx: Context,
  { name, enabled }: z.output<typeof switchPresetSchema>,
): Promise<void> {
  if (isConfigured(ctx, name))
    throw invalidValue(["name"], "The configuration switches this rule on; change it there.");
  await transact(ctx, async ({ db, identity, signal }) => {
    const row = { identityId: identity.id, name };
    await db.automationPreset.deleteMany({ where: row });
    if (enabled) await db.automationPreset.create({ data: row });
    signal(PRESETS_CHANGED);
  });
}
