"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { Paperclip, SearchX, Table2 } from "lucide-react";
import { useState } from "react";
import { PersonLabel } from "@/components/contacts/person";
import { FileName } from "@/components/content/file-text";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { ContactStatus } from "@/components/relationships/status-badges";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { SearchInput } from "@/components/ui/search-input";
import { Select } from "@/components/ui/select";
import { EmptyState } from "@/components/ui/states";
import { DataTable, Toolbar, type Column } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { oneOf, usePaging, useUrlState } from "@/components/ui/url-state";
import { requestOutcomeLabels } from "@/protocol/content/status-labels";
import { ExportMenu } from "./export-menu";
import { Outcome } from "./outcome";
import { messages } from "./messages";

type Page = Outputs["responses"]["list"];

const outcomes = ["Accepted", "Rejected", "Open"] as const;
const unfiltered = { search: "", within: "", outcome: "", days: "" };
const periods = ["1", "7", "30", "365"] as const;

export function ResponseTable({ source }: { source: { form: string } | { template: string } }) {
  const t = useMessages(messages);
  const locale = useLocale();
  const paging = usePaging();
  const canExport = useCan("operator");
  const [state, update] = useUrlState(unfiltered);

  const filter = {
    ...source,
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
    {
      header: t.outcome,
      cell: ({ person: { contact }, ...row }) => (
        <span className="flex flex-col items-start gap-1">
          <Outcome {...row} />
          {contact && contact.status !== "Active" && <ContactStatus status={contact.status} />}
        </span>
      ),
    },
    ...questions.map(({ key, label }) => ({
      header: label,
      cell: ({ id, cells, files }: Page["items"][number]) =>
        files[key] ? (
          <a
            href={`/console-api/responses/${id}/files/${key}`}
            className="link flex max-w-56 items-center gap-1.5"
          >
            <Paperclip aria-hidden className="size-3.5 shrink-0" />
            <span className="truncate">
              <bdi>{files[key].filename ?? <FileName reference={files[key].reference} />}</bdi>
            </span>
          </a>
        ) : (
          <Cell {...cells[key]} />
        ),
    })),
    {
      header: t.answered,
      className: "text-muted",
      cell: ({ answeredAt }) => (answeredAt ? <RelativeTime value={answeredAt} /> : "–"),
    },
  ];

  return (
    <>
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
          className="max-sm:flex-1 max-sm:basis-40"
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
          className="max-sm:flex-1 max-sm:basis-40"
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
        {canExport && (
          <ExportMenu
            filter={filter}
            hasFiles={query.data?.items.some(({ files }) => Object.keys(files).length > 0)}
          />
        )}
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
    </>
  );
}

function Cell({ text = "–", accepted, original }: Partial<Page["items"][number]["cells"][string]>) {
  const t = useMessages(messages);
  return (
    <span className="block max-w-72 *:block *:truncate">
      <span className={clsx(!accepted && (original ? "font-medium text-warning" : "text-muted"))}>
        {text}
      </span>
      {original && <span className="text-xs text-muted">{t.original(original)}</span>}
    </span>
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
