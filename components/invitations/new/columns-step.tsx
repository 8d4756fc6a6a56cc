"use client";

import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { Card } from "@/components/ui/card";
import { Field, Fieldset } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Select } from "@/components/ui/select";
import { fillText } from "../letter/fill-text";
import type { Flow, ReadTable } from "./draft";
import { newListMessages } from "./messages";
import { SettledInput } from "./settled-input";

type Slot = ReadTable["slots"][number];

const grid = "grid gap-4 sm:grid-cols-2 lg:grid-cols-3";
const FIXED = "fixed";

export function ColumnsStep({ flow, table }: { flow: Flow; table: ReadTable }) {
  const t = useMessages(newListMessages).columns;
  const simple = table.slots.filter(({ partLabel }) => !partLabel);
  const composite = new Set(
    table.slots.filter(({ partLabel }) => partLabel).map(({ label }) => label),
  );
  const fields = (slots: Slot[]) => (
    <div className={grid}>
      {slots.map((slot) => (
        <SlotField key={slot.key} flow={flow} table={table} slot={slot} />
      ))}
    </div>
  );

  return (
    <>
      {table.formProblems.length > 0 && (
        <Notice tone="danger" title={t.formProblem}>
          {table.formProblems.map((problem) => (
            <p key={problem}>{problem}</p>
          ))}
        </Notice>
      )}
      <Card title={t.title} description={table.slots.length > 0 ? t.description : t.nothing}>
        <div className="flex flex-col divide-y *:py-5 *:first:pt-0 *:last:pb-0">
          {simple.length > 0 && fields(simple)}
          {[...composite].map((label) => (
            <div key={label}>
              <Fieldset label={<span className="text-sm font-semibold">{label}</span>}>
                {fields(table.slots.filter((slot) => slot.partLabel && slot.label === label))}
              </Fieldset>
            </div>
          ))}
          <Field label={t.reference} hint={t.referenceHint}>
            <Select
              className="sm:w-68"
              value={flow.draft.reference ?? table.reference ?? ""}
              onChange={({ target }) =>
                flow.change({ reference: target.value, skipProblems: false })
              }
            >
              <option value="">{t.none}</option>
              {table.columns.map((column) => (
                <option key={column}>{column}</option>
              ))}
            </Select>
          </Field>
        </div>
      </Card>
    </>
  );
}

function SlotField({
  flow: { draft, change },
  table,
  slot,
}: {
  flow: Flow;
  table: ReadTable;
  slot: Slot;
}) {
  const t = useMessages(newListMessages).columns;
  const label = slot.partLabel ?? slot.label;
  const match = draft.matches[slot.key] ?? slot.match;
  const choices = new Set(
    [...table.columns.map((column) => `{{${column}}}`), slot.suggestion ?? []].flat(),
  );
  const [isFixed, setFixed] = useState(match !== "" && !choices.has(match));
  const setMatch = (text: string) =>
    change({ matches: { ...draft.matches, [slot.key]: text }, skipProblems: false });

  const isProposed = table.slots.some((other) => other.label === slot.label && other.match);
  const unmatched = slot.current
    ? t.keep(slot.current)
    : slot.mode === "ask" && !isProposed
      ? t.ask
      : t.unset;
  const isSplit =
    slot.key.endsWith(".houseNo") &&
    table.slots.some(
      (other) => other.key === slot.key.replace(/houseNo$/, "street") && other.match === match,
    );
  const example =
    !isFixed && match.includes("{{") && fillText(match, table.columns, table.sample[0]?.cells);

  return (
    <div className="flex min-w-0 flex-col gap-2">
      <Field
        label={label}
        optional={slot.isOptional}
        error={slot.problem && (match || slot.current ? slot.problem : t.needed)}
        hint={
          example && (
            <span className="line-clamp-2 wrap-anywhere">
              {isSplit ? t.split : t.example(example)}
            </span>
          )
        }
      >
        <Select
          value={isFixed ? FIXED : match}
          onChange={({ target: { value } }) => {
            setFixed(value === FIXED);
            setMatch(value === FIXED ? "" : value);
          }}
        >
          <option value="">{unmatched}</option>
          {[...choices].map((text) => (
            <option key={text} value={text}>
              {text.includes("{{")
                ? text.replaceAll("}} {{", " + ").replace(/\{\{|\}\}/g, "")
                : t.keep(text)}
            </option>
          ))}
          <option value={FIXED}>{t.fixed}</option>
        </Select>
      </Field>
      {isFixed && (
        <SettledInput
          isEager
          aria-label={t.fixedValue(label)}
          maxLength={1000}
          value={match}
          onSettle={setMatch}
        />
      )}
    </div>
  );
}
