"use client";

import { useQuery } from "@tanstack/react-query";
import { ChartBar } from "lucide-react";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Chips } from "@/components/ui/chips";
import { Notice } from "@/components/ui/notice";
import { Progress } from "@/components/ui/progress";
import { EmptyState, QueryState } from "@/components/ui/states";
import { Total, Totals } from "@/components/ui/totals";
import { oneOf, useUrlState } from "@/components/ui/url-state";
import { messages } from "./messages";
import { MissingPeople } from "./missing-people";
import { QuestionSummary } from "./question-summary";
import { RemindButton } from "./reminders";
import { ResponseTable } from "./response-table";

const views = ["summary", "table", "missing"] as const;
const COUNTING_REFRESH_MS = 2000;

/** Names and addresses say little in a summary, so they follow the charts. */
const chartsFirst = <Question extends { kind: string }>(questions: Question[]) =>
  questions.toSorted((a, b) => Number(a.kind === "text") - Number(b.kind === "text"));

/** A form's Responses tab: the totals first, then a summary, the table or who is missing. */
export function FormResponses({
  formId,
  name,
  onShare,
}: {
  formId: string;
  name: string;
  onShare: () => void;
}) {
  const t = useMessages(messages);
  const format = useFormat();
  const canEdit = useCan("operator");
  const [state, setState] = useUrlState({ view: "summary" });
  const view = oneOf(state.view, views) ?? "summary";
  const query = useQuery(
    useTRPC().responses.summary.queryOptions(
      { formId, locale: useLocale() },
      {
        refetchInterval: ({ state: { data } }) => (data?.isCounting ? COUNTING_REFRESH_MS : false),
      },
    ),
  );

  return (
    <QueryState query={query}>
      {({ progress, questions, isCounting }) => {
        const missing = progress.open + progress.expired + progress.invited;
        const counts = { summary: undefined, table: undefined, missing };
        return (
          <div className="flex flex-col gap-5">
            {isCounting && <Notice tone="info">{t.counting}</Notice>}
            <Totals>
              <Total
                label={t.totals.answered}
                value={progress.answered}
                suffix={t.of(format.number(progress.asked))}
              >
                <Progress
                  label={t.totals.answered}
                  value={progress.answered}
                  total={progress.asked}
                />
              </Total>
              <Total label={t.totals.missing} value={missing} />
              <Total label={t.totals.declined} value={progress.declined} />
            </Totals>
            <div className="flex flex-wrap items-center justify-between gap-3">
              <Chips
                label={t.title}
                value={view}
                options={views.map((value) => ({
                  value,
                  label: t.views[value],
                  count: counts[value],
                }))}
                onChange={(next) => setState({ view: next })}
              />
              {canEdit && progress.open > 0 && (
                <RemindButton formId={formId} name={name} count={progress.open} />
              )}
            </div>
            {view === "table" && (
              <div>
                <ResponseTable source={{ form: formId }} />
              </div>
            )}
            {view === "missing" && (
              <MissingPeople formId={formId} name={name} progress={progress} />
            )}
            {view === "summary" && questions.length > 0 && (
              <div className="grid gap-4 md:grid-cols-2">
                {chartsFirst(questions).map((question) => (
                  <QuestionSummary key={question.key} formId={formId} question={question} />
                ))}
              </div>
            )}
            {view === "summary" && questions.length === 0 && (
              <Card flush>
                <EmptyState
                  icon={ChartBar}
                  title={t.empty}
                  description={t.emptyHint}
                  action={canEdit && <Button onClick={onShare}>{t.share}</Button>}
                />
              </Card>
            )}
          </div>
        );
      }}
    </QueryState>
  );
}
