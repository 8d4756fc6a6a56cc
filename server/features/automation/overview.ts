import { peopleOf } from "@/server/features/contacts/people";
import type { ReadContext } from "@/server/core/context";
import { isConfigured, isSwitchedOn, presets } from "@/server/core/automation/presets";
import { configuredRules, storedRules } from "@/server/core/automation/rulebook";

const SHOWN_TEMPLATES = 20;

/** Everything that decides by itself, for the console. */
export async function getAutomation(scope: ReadContext) {
  const { db, identity, now } = scope;
  const own = { identityId: identity.id };
  const [configured, rules] = [configuredRules(scope), await storedRules(scope)];
  const named = [...configured, ...rules]
    .flatMap(({ requestConfig }) => requestConfig.peer ?? [])
    .filter((peer) => typeof peer === "string");
  const personOf = await peopleOf(
    scope,
    named.map((peer) => ({ peer })),
  );

  return {
    presets: await Promise.all(
      presets.map(async (name) => ({
        name,
        enabled: await isSwitchedOn(scope, name),
        isConfigured: isConfigured(scope, name),
      })),
    ),
    configuredRules: configured,
    rules,
    /** The contacts that rules name by their address. */
    people: named.map(personOf),
    /** How many Relationships switching on auto-decomposition would erase at once. */
    deletionsProposed: await db.relationship.count({
      where: { ...own, status: "DeletionProposed" },
    }),
    acceptingTemplates: await db.template.findMany({
      where: { ...own, isOwn: true, isPersonal: false, autoAccept: true, expiresAt: { gt: now() } },
      select: { id: true, title: true },
      orderBy: { seq: "desc" },
      take: SHOWN_TEMPLATES,
    }),
  };
}
