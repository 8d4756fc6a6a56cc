"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Upload } from "lucide-react";
import { useState } from "react";
import { ReachNotice } from "@/components/going-live/reach-notice";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import { SearchInput } from "@/components/ui/search-input";
import { Select } from "@/components/ui/select";
import { Table } from "@/components/ui/table";
import { messages } from "../messages";
import { afterNewReading, type Flow, type ReadTable } from "./draft";
import { newListMessages } from "./messages";
import { Questions } from "./questions";
import { SettledInput } from "./settled-input";

const maxBytes = 50 * 1024 * 1024;

export function FileStep({ flow }: { flow: Flow }) {
  const t = useMessages(newListMessages).file;
  const [isTooLarge, setTooLarge] = useState(false);

  async function choose(chosen: File | undefined) {
    if (!chosen) return;
    setTooLarge(chosen.size > maxBytes);
    // A copy, as the browser refuses to send a file again that has been saved since.
    const file =
      chosen.size > maxBytes ? undefined : new File([await chosen.arrayBuffer()], chosen.name);
    flow.change({
      upload: file && { file, chosenAt: Date.now() },
      reading: {},
      answered: [],
      settings: { ...flow.draft.settings, name: undefined },
      ...afterNewReading,
    });
  }

  return (
    <>
      <ReachNotice />
      <Card>
        <div className="grid gap-4 sm:grid-cols-2">
          <FormChoice flow={flow} />
          <Field label={t.list} hint={t.listHint} error={isTooLarge && t.tooLarge}>
            {/* The browser's own face has its own language, and forgets the file on the way back. */}
            <div className="relative flex min-h-9 items-center gap-2 rounded-lg border border-dashed border-line-strong bg-canvas px-3 hover:bg-subtle has-focus-visible:outline-2 has-focus-visible:outline-accent">
              <Upload aria-hidden className="size-4 shrink-0 text-muted" />
              <span className="truncate">{flow.draft.upload?.file.name ?? t.chooseFile}</span>
              <Input
                type="file"
                className="absolute inset-0 cursor-pointer opacity-0"
                accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods"
                // Otherwise the same file, mended in the meantime, would not count as a change.
                onClick={({ currentTarget }) => (currentTarget.value = "")}
                onChange={({ target }) => void choose(target.files?.[0])}
              />
            </div>
          </Field>
        </div>
      </Card>
      <Questions flow={flow} about="file" />
      {flow.preview?.table && <WhatWasRead flow={flow} table={flow.preview.table} />}
    </>
  );
}

function FormChoice({ flow: { draft, change } }: { flow: Flow }) {
  const t = useMessages(newListMessages).file;
  const [search, setSearch] = useState("");
  const { data } = useQuery(
    useTRPC().forms.list.queryOptions({ search }, { placeholderData: keepPreviousData }),
  );

  if (data?.items.length === 0 && !search) {
    return (
      <Notice
        className="self-start"
        action={
          <ButtonLink size="sm" href="/forms">
            {t.toForms}
          </ButtonLink>
        }
      >
        {t.noForms}
      </Notice>
    );
  }
  return (
    <div className="flex flex-col gap-2">
      <Field label={t.form} hint={t.formHint}>
        <Select
          value={draft.formId}
          onChange={({ target }) =>
            change({ formId: target.value, matches: {}, skipProblems: false })
          }
        >
          <option value="" disabled>
            {t.chooseForm}
          </option>
          {data?.items.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </Select>
      </Field>
      {(search || data?.nextCursor) && (
        <SearchInput className="w-full" label={t.searchForms} value={search} onChange={setSearch} />
      )}
    </div>
  );
}

function WhatWasRead({ flow: { draft, change }, table }: { flow: Flow; table: ReadTable }) {
  const common = useMessages(messages);
  const t = useMessages(newListMessages).file;
  const format = useFormat();
  const { sheet, encoding, delimiter = "", headerRow } = table.source;
  const source = [draft.upload?.file.name, sheet, encoding?.toUpperCase(), t.delimiters[delimiter]];

  const headerChoice = (
    <label className="flex items-center gap-2 text-[13px] text-muted">
      {t.headerRow}
      <span className="w-18">
        <SettledInput
          key={headerRow}
          type="number"
          min={1}
          value={String(headerRow)}
          onSettle={(row) =>
            change({
              reading: { ...draft.reading, headerRow: Number(row) || undefined },
              ...afterNewReading,
            })
          }
        />
      </span>
    </label>
  );
  return (
    <Card
      flush
      title={t.read(format.number(table.rowCount))}
      description={source.filter(Boolean).join(" · ")}
      actions={headerChoice}
    >
      <Table<ReadTable["sample"][number]>
        label={t.list}
        rows={table.sample}
        rowKey={({ row }) => String(row)}
        columns={[
          { header: common.row, className: "w-px text-muted tabular-nums", cell: ({ row }) => row },
          ...table.columns.map((header, index) => ({
            header,
            className: "max-w-56 truncate",
            cell: ({ cells }: { cells: string[] }) => cells[index],
          })),
        ]}
      />
    </Card>
  );
}
