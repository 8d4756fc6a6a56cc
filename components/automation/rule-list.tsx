"use client";

import { useMutation } from "@tanstack/react-query";
import { ArrowDown, ArrowUp, Pencil, Trash2, Workflow } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Confirm } from "@/components/ui/confirm";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { EmptyState } from "@/components/ui/states";
import { toastError } from "@/components/ui/toast";
import { CarefulSwitch } from "./careful-switch";
import { DryRun } from "./dry-run";
import { messages } from "./messages";
import type { Overview, RuleBody, StoredRule } from "./rule-draft";
import { RuleSummary } from "./rule-summary";

/** The rules in the order in which they are asked. */
export function RuleList({ overview: { configuredRules, rules, people } }: { overview: Overview }) {
  const { rules: t, configured } = useMessages(messages);
  const isAdmin = useCan("admin");
  const switchRule = useMutation(useTRPC().automation.switchRule.mutationOptions());

  return (
    <Card flush title={t.title} description={t.description}>
      {configuredRules.length + rules.length === 0 ? (
        <EmptyState icon={Workflow} title={t.emptyTitle} description={t.emptyText} />
      ) : (
        <ol aria-label={t.title} className="divide-y">
          {configuredRules.map((rule, index) => (
            <RuleItem
              key={index}
              rule={rule}
              people={people}
              badge={<Badge>{configured}</Badge>}
              control={<CarefulSwitch name={rule.name} enabled locked />}
            />
          ))}
          {rules.map((rule, index) => (
            <RuleItem
              key={rule.id}
              rule={rule}
              people={people}
              control={
                <CarefulSwitch
                  name={rule.name}
                  enabled={rule.enabled}
                  onSwitch={(enabled) => switchRule.mutateAsync({ id: rule.id, enabled })}
                >
                  <DryRun rule={rule} />
                </CarefulSwitch>
              }
              menu={
                isAdmin && (
                  <RuleMenu rule={rule} isFirst={index === 0} isLast={index === rules.length - 1} />
                )
              }
            />
          ))}
        </ol>
      )}
    </Card>
  );
}

interface RuleItemProps {
  rule: RuleBody & { name: string };
  people: Overview["people"];
  control: ReactNode;
  badge?: ReactNode;
  menu?: ReactNode;
}

function RuleItem({ rule, people, control, badge, menu }: RuleItemProps) {
  const t = useMessages(messages).summary;
  const { accept } = rule.responseConfig;
  return (
    <li className="flex items-start gap-4 px-5 py-4">
      {control}
      <div className="min-w-0 flex-1">
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
          <h3 className="font-medium wrap-anywhere">{rule.name}</h3>
          <Badge tone={accept ? "success" : "danger"}>{accept ? t.accept : t.reject}</Badge>
          {badge}
        </div>
        <RuleSummary rule={rule} people={people} />
      </div>
      {menu && <div className="-my-1.5 -mr-2">{menu}</div>}
    </li>
  );
}

function RuleMenu({
  rule: { id, name },
  isFirst,
  isLast,
}: {
  rule: StoredRule;
  isFirst: boolean;
  isLast: boolean;
}) {
  const t = useMessages(messages).rules;
  const trpc = useTRPC();
  const router = useRouter();
  const [deleting, setDeleting] = useState(false);
  const move = useMutation(trpc.automation.moveRule.mutationOptions({ onError: toastError }));
  const remove = useMutation(trpc.automation.deleteRule.mutationOptions());

  return (
    <>
      <Menu label={t.actionsFor(name)}>
        <MenuItem icon={Pencil} onSelect={() => router.push(`/automation/${id}`)}>
          {t.edit}
        </MenuItem>
        <MenuItem
          icon={ArrowUp}
          disabled={isFirst}
          onSelect={() => move.mutate({ id, direction: "up" })}
        >
          {t.up}
        </MenuItem>
        <MenuItem
          icon={ArrowDown}
          disabled={isLast}
          onSelect={() => move.mutate({ id, direction: "down" })}
        >
          {t.down}
        </MenuItem>
        <MenuSeparator />
        <MenuItem danger icon={Trash2} onSelect={() => setDeleting(true)}>
          {t.delete}
        </MenuItem>
      </Menu>
      <Confirm
        title={t.deleteTitle(name)}
        description={t.deleteText}
        confirmLabel={t.delete}
        open={deleting}
        onOpenChange={setDeleting}
        onConfirm={() => remove.mutateAsync({ id })}
      />
    </>
  );
}
