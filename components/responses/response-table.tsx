"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { SearchX, Table2 } from "lucide-react";
import { useState } from "react";
import { PersonLabel } from "@/components/contacts/person";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { ContactStatus, RequestOutcome } from "@/components/relationships/status-badges";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { SearchInput } from "@/components/ui/search-input";
import { Select } from "@/components/ui/select";
import { EmptyState } from "@/components/ui/states";
import { DataTable, Toolbar, type Column } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { oneOf, usePaging, useUrlState } from "@/components/ui/url-state";
import { requestOutcomeLabels } from "@/protocol/content/status-labels";
import { ExportMenu } from "./export-menu";
import { messages } from "./messages";
import { SourceSelect, type Sources } from "./source-select";

export type Source = Pick<Sources[number], "kind" | "id">;
type Page = Outputs["responses"]["list"];

const outcomes = ["Accepted", "Rejected", "Open"] as const;
const unfiltered = { search: "", within: "", outcome: "", days: "" };
const periods = ["1", "7", "30", "365"] as const;

export function ResponseTable({ source, sources }: { source: Source; sources: Sources }) {
  const t = useMessages(messages);
  const locale = useLocale();
  const paging = usePaging();
  const canExport = useCan("operator");
  const [state, setState] = useUrlState({ ...unfiltered, form: "", template: "" });
  const update = (changes: Partial<typeof state>) =>
    setState({ [source.kind]: source.id, ...changes });

  const filter = {
    [source.kind]: source.id,
    search: state.search,
    within: state.within || undefined,
    outcome: oneOf(state.outcome, outcomes),
    since: startOfPeriod(oneOf(state.days, periods)),
    locale,
  };
  const query = useQuery(
    useTRPC().responses.list.queryOptions(
      { ...filter, cursor: paging.cursor },
      { placeholderData: keepPreviousData, trpc: { abortOnUnmount: true } },
    ),
  );

  // An empty result has no columns, but the search must still offer them.
  const [questions, setQuestions] = useState<Page["questions"]>([]);
  if (query.data?.questions.length && query.data.questions !== questions)
    setQuestions(query.data.questions);

  const columns: Column<Page["items"][number]>[] = [
    { header: t.name, cell: ({ person }) => <PersonLabel person={person} /> },
    ...questions.map(({ key, label }) => ({
      header: label,
      cell: ({ cells }: Page["items"][number]) => (
        <span className={clsx("block max-w-72 truncate", !cells[key]?.accepted && "text-muted")}>
          {cells[key]?.text ?? "–"}
        </span>
      ),
    })),
    { header: t.outcome, cell: (row) => <RequestOutcome {...row} /> },
    {
      header: t.answered,
      className: "text-muted",
      cell: ({ answeredAt }) => (answeredAt ? <RelativeTime value={answeredAt} /> : "–"),
    },
    {
      header: t.contact,
      cell: ({ person }) => person.contact && <ContactStatus status={person.contact.status} />,
    },
  ];

  return (
    <div data-wide>
      <PageHeader
        title={t.title}
        description={t.description}
        actions={
          <>
            <SourceSelect
              sources={sources}
              current={{ id: source.id, title: query.data?.title }}
              onChange={({ kind, id }) =>
                setState({ ...unfiltered, form: "", template: "", [kind]: id })
              }
            />
            {canExport && <ExportMenu filter={filter} />}
          </>
        }
      />
      <Toolbar>
        <SearchInput
          label={t.search}
          value={state.search}
          onChange={(search) => update({ search })}
          className="w-full sm:w-60"
        />
        <Select
          aria-label={t.within}
          className="w-full sm:w-52"
          value={state.within}
          onChange={(event) => update({ within: event.target.value })}
        >
          <option value="">{t.namesFirst}</option>
          <option value="all">{t.everywhere}</option>
          {questions.map(({ key, label }) => (
            <option key={key} value={key}>
              {label}
            </option>
          ))}
        </Select>
        <Select
          aria-label={t.outcome}
          className="max-sm:flex-1"
          value={state.outcome}
          onChange={(event) => update({ outcome: event.target.value })}
        >
          <option value="">{t.anyOutcome}</option>
          {outcomes.map((outcome) => (
            <option key={outcome} value={outcome}>
              {requestOutcomeLabels[outcome][locale]}
            </option>
          ))}
        </Select>
        <Select
          aria-label={t.period}
          className="max-sm:flex-1"
          value={state.days}
          onChange={(event) => update({ days: event.target.value })}
        >
          <option value="">{t.anyTime}</option>
          {periods.map((days) => (
            <option key={days} value={days}>
              {t.periods[days]}
            </option>
          ))}
        </Select>
      </Toolbar>
      <DataTable
        label={t.title}
        query={query}
        paging={paging}
        columns={columns}
        rowKey={({ id }) => id}
        rowHref={({ id }) => `/requests/${id}`}
        empty={
          state.search || state.outcome || state.days ? (
            <EmptyState
              icon={SearchX}
              title={t.noMatch}
              action={<Button onClick={() => update(unfiltered)}>{t.clear}</Button>}
            />
          ) : (
            <EmptyState icon={Table2} title={t.empty} description={t.emptyHint} />
          )
        }
      />
    </div>
  );
}

/** Midnight where the user is, on the first of so many days that end with today. */
function startOfPeriod(days: string | undefined): string | undefined {
  if (!days) return undefined;
  const today = new Date();
  return new Date(
    today.getFullYear(),
    today.getMonth(),
    today.getDate() + 1 - Number(days),
  ).toISOString();
}
