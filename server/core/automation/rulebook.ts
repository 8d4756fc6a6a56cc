import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import type { ReadContext } from "../context";
import type { RuleBody } from "./config";
import { autoAcceptRule, compileRule, type Rule } from "./rule";

export interface NamedRule extends RuleBody {
  name: string;
}

export interface StoredRule extends NamedRule {
  id: string;
  enabled: boolean;
}

/** One without a name is called by its place in the configuration. */
export function configuredRules({ settings }: ReadContext): NamedRule[] {
  return settings.automation.rules.map((rule, index) => ({
    ...rule,
    name: rule.name ?? `automationConfig[${index}]`,
  }));
}

/** The console's rules, in the order in which they are asked. */
export async function storedRules({ db, identity }: ReadContext): Promise<StoredRule[]> {
  const rows = await db.automationRule.findMany({
    where: { identityId: identity.id },
    orderBy: { position: "asc" },
  });
  return rows.map(presentRule);
}

function presentRule({
  id,
  name,
  enabled,
  requestConfig,
  responseConfig,
}: Row<"AutomationRule">): StoredRule {
  return {
    id,
    name,
    enabled,
    requestConfig: fromJson(requestConfig),
    responseConfig: fromJson(responseConfig),
  };
}

/** The order of precedence: the configuration's rules, then the console's, then the preset. */
export function rulebook(scope: ReadContext, stored: StoredRule[], withPreset: boolean): Rule[] {
  const written = [...configuredRules(scope), ...stored.filter(({ enabled }) => enabled)];
  return [
    ...written.map((rule) => compileRule(rule.name, rule)),
    ...(withPreset ? [autoAcceptRule] : []),
  ];
}
