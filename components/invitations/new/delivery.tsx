"use client";

import { useQuery } from "@tanstack/react-query";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Card } from "@/components/ui/card";
import { Radio } from "@/components/ui/checkbox";
import { EmailColumnChoice } from "../email/column-choice";
import type { Flow, ReadTable } from "./draft";
import { newListMessages } from "./messages";

/** It decides what is checked: postal addresses, e-mail addresses, or neither. */
export function Delivery({ flow: { draft, change }, table }: { flow: Flow; table: ReadTable }) {
  const t = useMessages(newListMessages).delivery;
  const canEmail = useQuery(useTRPC().email.isEnabled.queryOptions()).data;
  const ways = canEmail ? (["post", "hand", "email"] as const) : (["post", "hand"] as const);

  return (
    <Card title={t.title}>
      <div className="flex flex-col gap-4">
        <div role="radiogroup" aria-label={t.title} className="flex flex-wrap gap-x-10 gap-y-3">
          {ways.map((delivery) => (
            <Radio
              key={delivery}
              name="delivery"
              label={t[delivery]}
              checked={draft.delivery === delivery}
              onCheckedChange={() =>
                change({
                  delivery,
                  emailColumn: draft.emailColumn ?? table.suggestedEmailColumn,
                  skipProblems: false,
                })
              }
            />
          ))}
        </div>
        {draft.delivery === "email" && (
          <EmailColumnChoice
            columns={table.columns}
            value={draft.emailColumn ?? ""}
            onChange={(emailColumn) => change({ emailColumn, skipProblems: false })}
          />
        )}
      </div>
    </Card>
  );
}
