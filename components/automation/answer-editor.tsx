"use client";

import { useId } from "react";
import { useMessages } from "@/components/i18n/messages";
import { Radio } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import { messages } from "./messages";
import { acceptanceOf, type RuleDraft } from "./rule-draft";

export function AnswerEditor({
  draft,
  onChange,
}: {
  draft: RuleDraft;
  onChange: (changes: Partial<RuleDraft>) => void;
}) {
  const { editor: t, summary } = useMessages(messages);
  const group = useId();
  const acceptance = acceptanceOf(draft);
  const hint =
    acceptance === "general" || acceptance === "read" ? t.acceptHints[acceptance] : undefined;

  return (
    <div className="flex flex-col gap-4">
      <div role="radiogroup" aria-label={t.then} className="flex flex-col gap-3">
        <Radio
          name={group}
          label={summary.accept}
          hint={hint}
          checked={draft.accept}
          onCheckedChange={() => onChange({ accept: true })}
        />
        <Radio
          name={group}
          label={summary.reject}
          checked={!draft.accept}
          onCheckedChange={() => onChange({ accept: false })}
        />
      </div>
      {draft.accept && (acceptance === "needsPerson" || acceptance === "needsValueType") && (
        <Notice tone="warning">{t[acceptance]}</Notice>
      )}
      {draft.accept && acceptance === "delete" && (
        <Field label={t.days} className="max-w-48">
          <Input
            required
            type="number"
            min={1}
            max={3650}
            value={draft.days}
            onChange={(event) => onChange({ days: event.target.value })}
          />
        </Field>
      )}
      {!draft.accept && (
        <Field optional label={t.reason}>
          <Input
            maxLength={1000}
            value={draft.reason}
            onChange={(event) => onChange({ reason: event.target.value })}
          />
        </Field>
      )}
    </div>
  );
}
