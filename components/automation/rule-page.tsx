"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { SearchX } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type SubmitEvent } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { problemAt, problemOf } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, QueryState } from "@/components/ui/states";
import { toast } from "@/components/ui/toast";
import { AnswerEditor } from "./answer-editor";
import { ConditionsEditor } from "./conditions-editor";
import { DryRun } from "./dry-run";
import { messages } from "./messages";
import { toDraft, toRuleBody, type Overview, type RuleDraft, type StoredRule } from "./rule-draft";

/** Edits the rule with this id, or a new one. */
export function RulePage({ id }: { id?: string }) {
  const t = useMessages(messages);
  const query = useQuery(useTRPC().automation.overview.queryOptions());

  return (
    <QueryState query={query}>
      {({ rules, people }) => {
        const rule = rules.find((candidate) => candidate.id === id);
        return (
          <>
            <PageHeader
              title={id ? (rule?.name ?? t.title) : t.editor.newTitle}
              back={{ href: "/automation", label: t.title }}
            />
            {id && !rule ? (
              <EmptyState icon={SearchX} title={t.editor.missing} />
            ) : (
              <RuleEditor key={id} rule={rule} people={people} />
            )}
          </>
        );
      }}
    </QueryState>
  );
}

function RuleEditor({
  rule,
  people,
}: {
  rule: StoredRule | undefined;
  people: Overview["people"];
}) {
  const { editor: t, dryRun } = useMessages(messages);
  const router = useRouter();
  const [draft, setDraft] = useState(() => toDraft(rule));
  const [submitted, setSubmitted] = useState(false);
  const change = (changes: Partial<RuleDraft>) => setDraft({ ...draft, ...changes });
  const body = toRuleBody(draft);

  const save = useMutation(
    useTRPC().automation.saveRule.mutationOptions({
      onSuccess() {
        toast(t.saved);
        router.push("/automation");
      },
    }),
  );

  function submit(event: SubmitEvent) {
    event.preventDefault();
    setSubmitted(true);
    const enabled = event.nativeEvent.submitter?.getAttribute("value") === "on";
    if (body) save.mutate({ ...body, id: rule?.id, name: draft.name, enabled });
  }

  const isTaken = problemOf(save.error)?.code === "error.pairline.automation.nameTaken";
  const busy = save.isPending || save.isSuccess;

  return (
    <form
      onSubmit={submit}
      className="grid items-start gap-6 lg:grid-cols-[minmax(0,6fr)_minmax(0,5fr)]"
    >
      <div className="flex min-w-0 flex-col gap-6">
        <Card>
          <Field
            label={t.name}
            hint={t.nameHint}
            error={isTaken ? t.nameTaken : problemAt(save.error, "name")}
          >
            <Input
              required
              maxLength={100}
              value={draft.name}
              onChange={(event) => change({ name: event.target.value })}
            />
          </Field>
        </Card>
        <Card title={t.when} description={t.whenHint}>
          <ConditionsEditor
            conditions={draft.conditions}
            onChange={(conditions) => change({ conditions })}
            people={people}
            showGaps={submitted}
          />
        </Card>
        <Card title={t.then}>
          <AnswerEditor draft={draft} onChange={change} />
        </Card>
      </div>
      <div className="flex min-w-0 flex-col gap-4 lg:sticky lg:top-6">
        <Card title={dryRun.title} description={dryRun.description}>
          {body ? (
            <DryRun rule={{ ...body, id: rule?.id }} />
          ) : (
            <p className="text-muted">{dryRun.incomplete}</p>
          )}
        </Card>
        <FormError error={save.error} fields={["name"]} />
        <div className="flex flex-wrap justify-end gap-2">
          {/* First, as Enter presses the first button and must not switch a rule on. */}
          {!rule?.enabled && (
            <Button type="submit" value="off" loading={busy && !save.variables?.enabled}>
              {t.saveOff}
            </Button>
          )}
          <Button
            type="submit"
            value="on"
            variant="primary"
            loading={busy && save.variables?.enabled}
          >
            {rule?.enabled ? t.save : t.saveOn}
          </Button>
        </div>
      </div>
    </form>
  );
}
