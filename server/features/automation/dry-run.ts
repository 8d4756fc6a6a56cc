import { z } from "zod";
import { flattenItems } from "@/protocol/content/item-tree";
import { peopleOf } from "@/server/features/contacts/people";
import type { ReadContext } from "@/server/core/context";
import { presentRequest } from "@/server/core/requests/get";
import { caseOf } from "@/server/core/automation/case";
import { ruleBodySchema } from "@/server/core/automation/config";
import { evaluate } from "@/server/core/automation/evaluate";
import { isSwitchedOn } from "@/server/core/automation/presets";
import { autoAcceptRule, compileRule, type Case, type Rule } from "@/server/core/automation/rule";
import { rulebook, storedRules } from "@/server/core/automation/rulebook";

const RECENT = 50;
const SHOWN_ITEMS = 3;

/** No stored rule has this name, as a name is trimmed. */
const DRAFT = " draft";

export const dryRunSchema = z.object({
  /** With `id`, it stands in for that rule. Left out, the `AUTO_ACCEPT` preset is tried. */
  rule: ruleBodySchema.safeExtend({ id: z.uuid().optional() }).optional(),
});

/** What a rule, beside those that are on, would have done with the latest incoming Requests. Changes nothing. */
export async function dryRun(scope: ReadContext, { rule: draft }: z.output<typeof dryRunSchema>) {
  const { db, identity } = scope;
  const { rules, tried } = await rulebookWith(scope, draft);
  const rows = await db.request.findMany({
    where: { identityId: identity.id, isOwn: false },
    orderBy: { seq: "desc" },
    take: RECENT,
  });
  const personOf = await peopleOf(scope, rows);

  const matches = [];
  for (const row of rows) {
    const request = presentRequest(row);
    const within = caseOf(scope, request, row.createdAt);
    if (!(await answersAnItem(tried, within))) continue;
    const evaluation = await evaluate(rules, within);
    const items = flattenItems(request.content).map(({ item }) => item);
    matches.push({
      id: request.id,
      createdAt: request.createdAt,
      person: personOf(request.peer),
      title: request.content.title ?? null,
      firstItems: items.slice(0, SHOWN_ITEMS),
      actualResult: request.response?.content.result ?? null,
      verdict: evaluation.verdict,
      obstacle: evaluation.verdict === "wait" ? evaluation.obstacle : null,
      /** The rules that come first and leave nothing to this one. */
      overruledBy:
        evaluation.verdict === "wait" || evaluation.rules.includes(tried.name)
          ? []
          : evaluation.rules,
    });
  }
  return { examined: rows.length, matches };
}

async function rulebookWith(scope: ReadContext, draft: z.output<typeof dryRunSchema>["rule"]) {
  const stored = await storedRules(scope);
  if (!draft) return { rules: rulebook(scope, stored, true), tried: autoAcceptRule };

  const place = stored.findIndex(({ id }) => id === draft.id);
  const standIn = { ...draft, id: DRAFT, name: DRAFT, enabled: true };
  const edited = place < 0 ? [...stored, standIn] : stored.with(place, standIn);
  const rules = rulebook(scope, edited, await isSwitchedOn(scope, "AUTO_ACCEPT"));
  return { rules, tried: compileRule(DRAFT, draft) };
}

async function answersAnItem(rule: Rule, within: Case): Promise<boolean> {
  for (const { item } of flattenItems(within.request.content)) {
    if (await rule.answer(item, within)) return true;
  }
  return false;
}
