"use client";

import { KeyRound } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { hasRole, useSession } from "@/components/trpc/session";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CodeBlock } from "@/components/ui/json-view";
import { curl, quickStartCalls } from "./examples";
import { referenceMessages } from "./messages";

export function QuickStart({ base, keyHeader }: { base: string; keyHeader: string }) {
  const t = useMessages(referenceMessages);
  const isAdmin = hasRole(useSession()?.user?.role, "admin");
  const { identity, publish, answers } = quickStartCalls(base);
  const steps = [
    { ...t.steps.key, code: "export PAIRLINE_API_KEY=…" },
    { ...t.steps.identity, code: curl(identity, keyHeader) },
    { ...t.steps.publish, code: curl(publish, keyHeader) },
    { ...t.steps.answers, code: curl(answers, keyHeader) },
  ];

  return (
    <Card
      title={t.quickStart}
      description={t.quickStartText}
      actions={
        isAdmin && (
          <ButtonLink size="sm" icon={KeyRound} href="/settings/api-keys">
            {t.createKey}
          </ButtonLink>
        )
      }
    >
      <ol className="flex flex-col gap-5">
        {steps.map(({ title, text, code }, index) => (
          <li key={title} className="grid gap-x-8 gap-y-2 md:grid-cols-[2fr_3fr]">
            <div className="flex gap-3">
              <span
                aria-hidden
                className="flex size-6 shrink-0 items-center justify-center rounded-full bg-accent-soft text-xs font-semibold text-accent-ink"
              >
                {index + 1}
              </span>
              <div>
                <h3 className="leading-6 font-medium">{title}</h3>
                <p className="text-[13px] text-muted">{text}</p>
              </div>
            </div>
            <CodeBlock label={title} code={code} />
          </li>
        ))}
      </ol>
    </Card>
  );
}
