"use client";

import { useMutation } from "@tanstack/react-query";
import Link from "next/link";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { CarefulSwitch } from "./careful-switch";
import { DryRun } from "./dry-run";
import { messages } from "./messages";
import type { Overview } from "./rule-draft";
import { ruleName } from "./rule-names";

export function PresetList({
  overview: { presets, deletionsProposed, acceptingTemplates },
}: {
  overview: Overview;
}) {
  const { presets: t, configured } = useMessages(messages);
  const locale = useLocale();
  const switchPreset = useMutation(useTRPC().automation.switchPreset.mutationOptions());
  const consequences = {
    autoAcceptPendingRelationships: <p>{t.acceptWarning}</p>,
    AUTO_ACCEPT: <DryRun />,
    autoDecomposeDeletionProposedRelationships: <p>{t.eraseWarning(deletionsProposed)}</p>,
  };

  return (
    <Card flush title={t.title}>
      <ul className="divide-y">
        {presets.map(({ name, enabled, isConfigured }) => (
          <li key={name} className="flex items-start gap-4 px-5 py-4">
            <CarefulSwitch
              name={ruleName(name, locale)}
              enabled={enabled}
              locked={isConfigured}
              destructive={name === "autoDecomposeDeletionProposedRelationships"}
              onSwitch={(on) => switchPreset.mutateAsync({ name, enabled: on })}
            >
              {consequences[name]}
            </CarefulSwitch>
            <div className="min-w-0">
              <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
                <h3 className="font-medium">{ruleName(name, locale)}</h3>
                {isConfigured && <Badge>{configured}</Badge>}
              </div>
              <p className="mt-1 text-[13px] text-muted">{t.hints[name]}</p>
              {name === "autoAcceptPendingRelationships" && acceptingTemplates.length > 0 && (
                <p className="mt-1 flex flex-wrap gap-x-3 gap-y-1 text-[13px] wrap-anywhere text-muted">
                  {t.templates}
                  {acceptingTemplates.map(({ id, title }) => (
                    <Link key={id} href={`/templates/${id}`} prefetch={false} className="link">
                      {title ?? t.untitled}
                    </Link>
                  ))}
                </p>
              )}
            </div>
          </li>
        ))}
      </ul>
    </Card>
  );
}
