"use client";

import { useState, type SubmitEvent } from "react";
import { flushSync } from "react-dom";
import { startsWith } from "@/components/content/problems";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { problemOf } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Confirm } from "@/components/ui/confirm";
import { FormError } from "@/components/ui/notice";
import type { Decision } from "@/protocol/content/decisions";
import { flattenItems, isGroup } from "@/protocol/content/item-tree";
import type { RequestItem } from "@/protocol/content/request-items";
import type { Request } from "@/protocol/content/requests";
import type { Answer, Offer } from "./answer";
import { decideItem, refusalAt, toDecision } from "./decide";
import { FormItem } from "./form-item";
import { requestFormMessages } from "./messages";

interface RequestFormProps {
  request: Request;
  /** For each item in reading order, the Attributes that fit it. */
  offers?: readonly (readonly Offer[])[];
  /** If one of these fails, its error is shown at the item that its path (`items[…]…`) names. */
  onAccept: (decision: Decision) => unknown;
  onReject: (decision: Decision) => unknown;
  /** Whether the browser may fill in its user's own name and address. */
  autofill?: boolean;
}

/** Lets someone answer any Request. The Request's title and description are left to the page. */
export function RequestForm({
  request,
  offers = [],
  onAccept,
  onReject,
  autofill = false,
}: RequestFormProps) {
  const t = useMessages(requestFormMessages);
  const locale = useLocale();
  const [answers, setAnswers] = useState<Record<number, Answer>>({});
  const [attempt, setAttempt] = useState<{ running?: boolean; error?: unknown }>();

  const refusal = problemOf(attempt?.error);
  const rows = flattenItems(request).map(({ item, path }, position) => {
    const row = {
      item,
      path,
      position,
      answer: answers[position] ?? {},
      offers: offers[position] ?? [],
    };
    return { ...row, ...decideItem(item, row.answer, row.offers, locale) };
  });
  const isRefusalAtItem = refusal && rows.some(({ path }) => startsWith(refusal.path, path));

  async function accept(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = event.currentTarget;
    if (attempt?.running) return;
    let error: unknown;
    if (rows.every(({ problems }) => problems.length === 0)) {
      setAttempt({ running: true });
      try {
        await onAccept(
          toDecision(
            request,
            rows.map(({ decision }) => decision),
          ),
        );
      } catch (cause) {
        error = cause;
      }
    }
    flushSync(() => setAttempt({ error }));
    focusFirstProblem(form);
  }

  function renderItem(item: RequestItem) {
    const row = rows.find((candidate) => candidate.item === item);
    if (!row) return null;
    const problems = attempt
      ? [...row.problems, ...refusalAt(refusal ? [refusal] : [], row.path)]
      : [];
    const onChange = (answer: Answer) => {
      setAnswers((current) => ({ ...current, [row.position]: answer }));
      if (attempt?.error) setAttempt({});
    };
    return (
      <div key={row.position} data-item data-problem={problems.length > 0 || undefined}>
        <FormItem
          {...{ item, answer: row.answer, offers: row.offers, problems, onChange, autofill }}
        />
      </div>
    );
  }

  return (
    <form
      noValidate
      className="@container flex flex-col gap-5"
      onSubmit={(event) => void accept(event)}
    >
      {request.items.map((entry, index) =>
        isGroup(entry) ? (
          <div
            key={`group-${index}`}
            role="group"
            aria-label={entry.title}
            className="flex flex-col gap-5 rounded-xl border p-3.5"
          >
            {(entry.title || entry.description) && (
              <div className="-mb-1 wrap-anywhere">
                <p className="font-semibold">{entry.title}</p>
                <p className="text-[13px] text-muted">{entry.description}</p>
              </div>
            )}
            {entry.items.map(renderItem)}
          </div>
        ) : (
          renderItem(entry)
        ),
      )}
      {!isRefusalAtItem && <FormError error={attempt?.error} />}
      <div className="grid grid-cols-2 gap-2 @md:flex @md:justify-end">
        <Confirm
          title={t.rejectTitle}
          description={t.rejectText}
          confirmLabel={t.reject}
          onConfirm={() => onReject(toDecision(request, []))}
          trigger={<Button>{t.reject}</Button>}
        />
        <Button
          type="submit"
          variant="primary"

          loading={attempt?.running}
        >
          {t.accept}
        </Button>
      </div>
    </form>
  );
}

function focusFirstProblem(form: HTMLFormElement): void {
  const item = form.querySelector("[data-problem]");
  const control =
    item?.querySelector<HTMLElement>("[aria-invalid]") ??
    item?.querySelector<HTMLElement>("input, select, textarea");
  control?.focus({ preventScroll: true });
  (control ?? item)?.scrollIntoView({ block: "center" });
}
