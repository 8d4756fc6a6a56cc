"use client";

import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { Form } from "@/components/access/form";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { FormError, Notice } from "@/components/ui/notice";
import { Select } from "@/components/ui/select";
import type { Matching } from "@/server/features/sendings/objects";
import { documentMessages } from "./messages";

interface MatchingCardProps {
  id: string;
  stored: Matching;
  suggested?: Matching;
}

export function MatchingCard({ id, stored, suggested }: MatchingCardProps) {
  const t = useMessages(documentMessages);
  const [matching, setMatching] = useState(stored);
  const save = useMutation(useTRPC().sendings.setMatching.mutationOptions());
  const edit = (change: Partial<Matching>) => setMatching({ ...matching, ...change });
  const textInput = (part: "before" | "after") => (
    <Field label={t[part]}>
      <Input
        maxLength={100}
        value={matching[part]}
        onChange={(event) => edit({ [part]: event.target.value })}
      />
    </Field>
  );

  return (
    <Card title={t.matching} description={t.matchingText}>
      <Form onSubmit={() => save.mutate({ id, matching })}>
        {suggested && (
          <Notice
            tone="info"
            action={
              <Button
                size="sm"
                onClick={() => {
                  setMatching(suggested);
                  save.mutate({ id, matching: suggested });
                }}
              >
                {t.useSuggested}
              </Button>
            }
          >
            {t.suggested} <Pattern {...suggested} />
          </Notice>
        )}
        <div className="grid grid-cols-1 gap-3 sm:grid-cols-3">
          {textInput("before")}
          <Field label={t.by}>
            <Select
              value={matching.by}
              onChange={({ target }) =>
                edit({ by: target.value === "name" ? "name" : "reference" })
              }
            >
              <option value="reference">{t.byOptions.reference}</option>
              <option value="name">{t.byOptions.name}</option>
            </Select>
          </Field>
          {textInput("after")}
        </div>
        <p className="text-[13px] text-muted">
          {t.example} <Pattern {...matching} />
          <br />
          {matching.by === "name" ? t.nameWarning : t.wildcardHint}
        </p>
        {matching.by === "reference" && (
          <Checkbox
            label={t.allWithReference}
            checked={matching.allWithReference}
            onCheckedChange={(allWithReference) => edit({ allWithReference })}
          />
        )}
        <FormError error={save.error} />
        <Button type="submit" className="self-start" loading={save.isPending}>
          {t.apply}
        </Button>
      </Form>
    </Card>
  );
}

function Pattern({ before, by, after }: Matching) {
  const t = useMessages(documentMessages);
  return (
    <code className="wrap-anywhere whitespace-pre-wrap text-ink">
      {before}
      <span className="rounded-sm bg-accent-soft px-1 text-accent-ink">{t.byOptions[by]}</span>
      {after}.pdf
    </code>
  );
}
