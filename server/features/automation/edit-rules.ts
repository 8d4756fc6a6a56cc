import { randomUUID } from "node:crypto";
import { z } from "zod";
import { notFound, PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { transact, type Context } from "@/server/core/context";
import { ruleBodySchema, ruleNameSchema } from "@/server/core/automation/config";
import { presets } from "@/server/core/automation/presets";
import { configuredRules, storedRules } from "@/server/core/automation/rulebook";

const MAX_RULES = 200;

export const ruleIdSchema = z.object({ id: z.uuid() });
export const switchRuleSchema = ruleIdSchema.extend({ enabled: z.boolean() });
export const moveRuleSchema = ruleIdSchema.extend({ direction: z.enum(["up", "down"]) });

/** Without an `id`, the rule is new and goes last. */
export const saveRuleSchema = ruleBodySchema.safeExtend({
  id: z.uuid().optional(),
  name: ruleNameSchema,
  enabled: z.boolean(),
});

export function saveRule(
  ctx: Context,
  input: z.output<typeof saveRuleSchema>,
): Promise<{ id: string }> {
  const { id, name, enabled, requestConfig, responseConfig } = input;
  const data = {
    name,
    enabled,
    requestConfig: JSON.stringify(requestConfig),
    responseConfig: JSON.stringify(responseConfig),
  };
  return transact(ctx, async (step) => {
    const { db, identity, now } = step;
    const rules = await storedRules(step);
    // A decision is explained by its rule's name alone.
    const others = [...configuredRules(step), ...rules.filter((rule) => rule.id !== id)];
    if ([...presets, ...others.map((rule) => rule.name)].includes(name)) {
      throw new PairlineError(
        "error.pairline.automation.nameTaken",
        localized("Another rule has this name.", "Eine andere Regel hat diesen Namen."),
        { path: ["name"] },
      );
    }
    const select = { id: true };
    if (id) return db.automationRule.update({ where: { id: pick(rules, id).id }, data, select });

    if (rules.length >= MAX_RULES) {
      throw new PairlineError(
        "error.pairline.automation.tooManyRules",
        localized(
          `The console holds at most ${MAX_RULES} rules.`,
          `Die Konsole fasst höchstens ${MAX_RULES} Regeln.`,
        ),
      );
    }
    const own = { identityId: identity.id };
    const { _max } = await db.automationRule.aggregate({ where: own, _max: { position: true } });
    const fresh = {
      ...own,
      id: randomUUID(),
      position: (_max.position ?? 0) + 1,
      createdAt: now(),
    };
    return db.automationRule.create({ data: { ...fresh, ...data }, select });
  });
}

export function switchRule(
  ctx: Context,
  { id, enabled }: z.output<typeof switchRuleSchema>,
): Promise<void> {
  return transact(ctx, async (step) => {
    pick(await storedRules(step), id);
    await step.db.automationRule.update({ where: { id }, data: { enabled } });
  });
}

/** Swaps a rule with its neighbour. The first and the last stay where they are. */
export function moveRule(
  ctx: Context,
  { id, direction }: z.output<typeof moveRuleSchema>,
): Promise<void> {
  return transact(ctx, async ({ db, identity }) => {
    const rows = await db.automationRule.findMany({
      where: { identityId: identity.id },
      orderBy: { position: "asc" },
    });
    const moved = pick(rows, id);
    const neighbour = rows[rows.indexOf(moved) + (direction === "up" ? -1 : 1)];
    if (!neighbour) return;
    await db.automationRule.update({ where: { id }, data: { position: neighbour.position } });
    await db.automationRule.update({
      where: { id: neighbour.id },
      data: { position: moved.position },
    });
  });
}

export function deleteRule(ctx: Context, { id }: z.output<typeof ruleIdSchema>): Promise<void> {
  return transact(ctx, async (step) => {
    pick(await storedRules(step), id);
    await step.db.automationRule.delete({ where: { id } });
  });
}

function pick<Rule extends { id: string }>(rules: Rule[], id: string): Rule {
  const rule = rules.find((candidate) => candidate.id === id);
  if (!rule) throw notFound("rule", id);
  return rule;
}
